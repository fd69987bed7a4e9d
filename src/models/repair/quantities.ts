/** The members that an exact model and a simulation share, with their labels. */
export const QUANTITIES = {
  availability: "availability",
  unavailability: "unavailability",
  outageFrequency: "outages per step",
  meanOutageLength: "mean outage length (steps)",
  meanUptime: "mean uptime (steps)",
  meanTimeBetweenOutages: "mean time between outages (steps)",
  cor12: "Cor(t₁, t₂)",
  cor13: "Cor(t₁, t₃)",
  c3: "C₃",
  d3: "D₃ (bits)",
} as const;

export type Quantity = keyof typeof QUANTITIES;
export const ALL_QUANTITIES = Object.keys(QUANTITIES) as readonly Quantity[];
