"""Holds answers to the published OpenAPI document, strictly: a key that it does not describe is a fault."""

import json

from jsonschema import Draft202012Validator


def closed(schema):
    """The published objects are open, because later releases add keys."""
    if isinstance(schema, list):
        return [closed(each) for each in schema]
    if not isinstance(schema, dict):
        return schema
    inner = {key: closed(value) for key, value in schema.items()}
    return {"additionalProperties": False, **inner} if schema.get("type") == "object" else inner


def assert_described(text, schema, openapi):
    assert schema, "An empty schema describes nothing."
    document = json.loads(text, parse_constant=_refuse)
    Draft202012Validator(closed({**schema, "components": openapi["components"]})).validate(document)


def assert_answer_described(response, openapi):
    request = response.request
    answers = openapi["paths"][request.url.path][request.method.lower()]["responses"]
    assert str(response.status_code) in answers, response.text
    answer, media_type = answers[str(response.status_code)], response.headers["content-type"].partition(";")[0]
    assert media_type in answer["content"]
    assert all(name in response.headers for name in answer.get("headers", ()))
    if media_type == "application/json":
        assert_described(response.text, answer["content"][media_type]["schema"], openapi)


def _refuse(constant):
    raise AssertionError(f"{constant} is not JSON.")
