import { display } from "../display/display";
import { number } from "./text";

const isFahrenheit = () => display.unit === "f";

/** "°C" or "°F", as the user has chosen. */
export const degrees = () => (isFahrenheit() ? "°F" : "°C");

export const shownTemperature = (celsius: number) => (isFahrenheit() ? celsius * 1.8 + 32 : celsius);
export const shownDifference = (kelvin: number) => (isFahrenheit() ? kelvin * 1.8 : kelvin);

const hundredths = (value: number) => Math.round(value * 100) / 100;

/** What the user typed, for the API. */
export const typedTemperature = (typed: number) => hundredths(isFahrenheit() ? (typed - 32) / 1.8 : typed);
export const typedDifference = (typed: number) => hundredths(isFahrenheit() ? typed / 1.8 : typed);

function short(value: number): string {
  const tenths = (Math.sign(value) * Math.round(Math.abs(value) * 10)) / 10;
  return `${number(tenths, Number.isInteger(tenths) ? 0 : 1)}\u00a0${degrees()}`;
}

/** A temperature that somebody chose: "−18 °C", "13.3 °C". */
export const setting = (celsius: number) => short(shownTemperature(celsius));
export const difference = (kelvin: number) => short(shownDifference(kelvin));

const figure = String.raw`[-−+]?\d+(?:\.\d+)?`;
const inSentence = new RegExp(String.raw`(?<![\w.,:-])(?:(${figure}) (to|and) )?(${figure})\s(°C|K)(?![\w/])`, "g");

/** The server writes its sentences in °C and K. For a user of °F, each such figure gets its equal beside it. */
export function prose(text: string): string {
  if (!isFahrenheit()) return text;
  return text.replace(inSentence, (written: string, first: string | undefined, word: string, last: string, unit: string) => {
    const convert = (value: string) => number((unit === "K" ? shownDifference : shownTemperature)(Number(value.replace("−", "-"))), 1);
    return `${written} (${first === undefined ? "" : `${convert(first)} ${word} `}${convert(last)}\u00a0°F)`;
  });
}
