export type { Circuit, CircuitRun, Tick } from './circuit.js';
export { type ConstantMultiplier, constantMultiplier } from './constant-multiplier.js';
export { dividerCircuit } from './divider.js';
export { encoderCircuit } from './encoder.js';
export { meggittCircuit } from './meggitt.js';
export { multiplierCircuit } from './multiplier.js';
