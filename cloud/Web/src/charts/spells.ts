import uPlot from "uplot";
import type { Comparison } from "../api/types";
import { themeColour } from "./options";

export const spellWords = { defrost: "Defrost", "power-cut": "Power off" };

/** A time in which the temperatures move for a reason that is no fault. It is known to the chart's step. */
export interface Spell {
  kind: keyof typeof spellWords;
  from: number;
  to: number;
}

/** The mean of a switch is the share of a step for which it was on. */
export function spellsOf({ times, step_s, measured }: Comparison): Spell[] {
  const spells: Spell[] = [];
  function gather(kind: Spell["kind"], holds: (index: number) => boolean) {
    times.forEach((time, index) => {
      if (!holds(index)) return;
      const [from, last] = [Date.parse(time), spells.at(-1)];
      if (last?.kind === kind && last.to === from) {
        last.to += 1000 * step_s;
      } else {
        spells.push({ kind, from, to: from + 1000 * step_s });
      }
    });
  }

  gather("defrost", (index) => (measured.defrost?.[index] ?? 0) > 0);
  gather("power-cut", (index) => (measured.mains?.[index] ?? 1) < 1);
  return spells;
}

/** A tint behind the lines, with a solid foot: at the top for a defrost and at the bottom for a power cut, which tells them apart. */
export function drawSpells(chart: uPlot, spells: Spell[]) {
  const { ctx, bbox } = chart;
  const foot = 3 * uPlot.pxRatio;
  const colours = { defrost: themeColour("--mark-defrost"), "power-cut": themeColour("--mark-power-cut") };
  ctx.save();
  for (const { kind, from, to } of spells) {
    const left = Math.max(bbox.left, chart.valToPos(from, "x", true));
    const width = Math.min(bbox.left + bbox.width, chart.valToPos(to, "x", true)) - left;
    if (width < 0) continue;
    ctx.fillStyle = colours[kind];
    ctx.globalAlpha = 0.16;
    ctx.fillRect(left, bbox.top, Math.max(width, 2), bbox.height);
    ctx.globalAlpha = 1;
    ctx.fillRect(left, kind === "defrost" ? bbox.top : bbox.top + bbox.height - foot, Math.max(width, 2), foot);
  }
  ctx.restore();
}
