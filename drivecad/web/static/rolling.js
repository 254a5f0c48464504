// Runs a motion of drivecad/web/rolling.py to and fro. It rests while it is out of sight, or the user wants no motion.
const button = document.getElementById("roll");
const scene = document.getElementById("scene");
const reduced = matchMedia("(prefers-reduced-motion: reduce)");
const PERIOD = 14000; // ms, there and back
let motion, place, phase, frame, before, isInSight;
let isWanted = !reduced.matches;

// `placing` puts the model at a travel. Without a motion, it stands.
export function roll(next, placing) {
  [motion, place] = [next, placing];
  button.hidden = !motion;
  if (motion) phase = Math.acos(1 + (2 * motion.least) / (motion.most - motion.least));
  scene.dataset.travel = 0;
  resume();
}

function resume() {
  cancelAnimationFrame(frame);
  button.textContent = isWanted ? "Pause" : "Roll";
  before = undefined;
  if (motion && isWanted && isInSight) frame = requestAnimationFrame(step);
}

// A frame waits for at least as long as the last took to draw, so that a slow machine still answers the keyboard.
let rest = 0;
function step(now) {
  frame = requestAnimationFrame(step);
  if (now < rest) return;
  const elapsed = Math.min(now - (before ?? now), 250);
  before = now;
  if (!scene.checkVisibility({ visibilityProperty: true })) return;
  phase += (2 * Math.PI * elapsed) / PERIOD;
  const travel = motion.least + ((motion.most - motion.least) * (1 - Math.cos(phase))) / 2;
  const start = performance.now();
  place(travel);
  scene.dataset.travel = travel;
  rest = now + 2 * (performance.now() - start);
}

function want(wanted) {
  isWanted = wanted;
  resume();
}

button.onclick = () => want(!isWanted);
reduced.addEventListener("change", () => want(!reduced.matches));
new IntersectionObserver((changes) => {
  isInSight = changes.at(-1).isIntersecting;
  resume();
}).observe(scene);
