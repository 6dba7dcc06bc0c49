# Every key of format version 1, and every block type with every pin that it had.
version: 1
name: Version 1
cycle: 100ms
watchdog: 1s
ads: { netId: 127.0.0.1.1.1, port: 851, host: 127.0.0.1, tcpPort: 48898, router: false, localNetId: 127.0.0.1.2.1,
       timeout: 1s, heartbeat: G.beat }

types:
  Loop:
    inputs: { pv: null, applied: null, sp: 1, delay: 0 }
    outputs: { u: limit }
    blocks:
      adrc: &adrc { type: Adrc, r: sp, y: pv, uApplied: applied, b0: 1, settlingTime: 4s, kEso: 4, enable: true,
                    observe: true, transferTime: 1s, order: 1, form: lagReduced, deadTime: delay, gains: discrete,
                    halfGainObserver: true }
      station: { type: ManualStation, in: adrc, auto: true, manual: 0, min: -9, max: 9, uApplied: applied, track: false,
                 transferTime: 0 }
      limit: { type: Limiter, in: station, min: -5, max: 5, rateUp: 9, rateDown: 9, uApplied: applied }
    loops:
      main: { pv: pv, sp: sp, op: applied, auto: station.auto, manual: station.manual }

inputs:
  y: { unit: m, min: 0, max: 10, type: REAL, simulated: noise, symbol: G.y, raw: [0, 32767], valid: [-9, 9], plcType: INT }
  run: { value: true }

outputs:
  u: { from: zone, unit: V, min: -5, max: 5, initial: 0.5, symbol: G.u, safe: 0 }
  v: { from: sum }
  signals: { from: lag + delay + integral + table + buck / 100 }
  counts: { from: up.CV + 10 * down.CV + 100 * both.CV + ton.ET }
  flags: { from: "(tof XOR tp XOR rise XOR fall XOR sr XOR rs XOR band XOR alarm XOR pwm XOR motor.raise)" }

blocks:
  zone: { type: Loop, cycle: 200ms, pv: y, applied: u, delay: 200ms }
  second: { <<: *adrc, type: IncrementalAdrc, r: 1, y: y, uApplied: v, order: 2, deadTime: 0, settlingTime: null,
            kEso: null, bandwidth: 1, observerBandwidth: 4 }
  pi: { type: IncrementalPi, r: 1, y: y, kp: 0.5, ti: T#2s, enable: run }
  sum: { type: LimitingIntegrator, du: second + pi, initial: 0, min: -5, max: 5, rateUp: 9, rateDown: 9, uApplied: v }
  beat: TIME() MOD 1 < 0.45
  lag: { type: Lag, in: y, timeConstant: 1s, initial: 0 }
  delay: { type: DeadTime, in: y, deadTime: 300ms, initial: 0 }
  integral: { type: Integrator, in: y, initial: 0, reset: false, min: 0, max: 2 }
  table: { type: Table, in: y, x: [0, 2], y: [1, 0] }
  buck: { type: BuckConverter, in: y, resistance: 100, inductance: 1e-3, capacitance: 0.01, esr: 0.01, q: 1,
          switchingFrequency: 1e5 }
  ton: { type: TON, IN: beat, PT: 200ms }
  tof: { type: TOF, IN: beat, PT: 200ms }
  tp: { type: TP, IN: beat, PT: 300ms }
  rise: { type: R_TRIG, CLK: beat }
  fall: { type: F_TRIG, CLK: beat }
  sr: { type: SR, S1: rise, R: ton }
  rs: { type: RS, S: fall, R1: rise }
  up: { type: CTU, CU: beat, R: false, PV: 2 }
  down: { type: CTD, CD: beat, LD: NOT run, PV: 5 }
  both: { type: CTUD, CU: rise, CD: tp AND ton, R: false, LD: false, PV: 1 }
  band: { type: HYSTERESIS, XIN1: y, XIN2: 0.7, EPS: 0.1 }
  alarm: { type: Alarm, in: y, high: 0.8, low: 0, deadband: 0.1, delay: 200ms, enable: true, priority: low }
  pwm: { type: Pwm, in: 40, period: 1s, minPulse: 200ms, fullScale: 100, enable: true }
  motor: { type: ThreeStep, du: pi, travelTime: 10s, stroke: 1, minPulse: 200ms, atTop: false, atBottom: false,
           enable: true }

loops:
  other: { pv: y, op: v }

plant:
  process: { type: TransferFunction, in: u, num: [1], den: [1, 1], deadTime: 200ms, initial: 0.5 }
  noise: { type: Noise, in: process, sigma: 0.01, seed: 7 }

scenario:
  duration: 4s
  events:
    - { at: 1s, set: { zone.sp: 1.5, run: false }, force: { v: 1 } }
    - { at: 2s, release: [v] }
  expect:
    - { that: y > 0, from: 1s, to: 3s }
