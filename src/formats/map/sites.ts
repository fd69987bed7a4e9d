// The nodes of a map: its points, the ends that lines name, and the junctions where lines end.
import { quote } from "../../base/errors.js";
import type { Place } from "../../network/lengths.js";
import { uniqueNames } from "../../network/part.js";
import { append, lineError, placeFields, type RawNode } from "../read/raw.js";
import { findField } from "../table/columns.js";
import { metresBetween, type MapPoint } from "./features.js";
import { PlaceIndex } from "./place-index.js";

export interface Site extends RawNode {
  readonly place?: Place;
  readonly origin: "point" | "name" | "junction";
  /** How many edges end here. */
  degree: number;
}

export type PlacedSite = Site & { readonly place: Place };

export class Sites {
  readonly all: Site[] = [];
  /** For each end that was moved to a site, the metres by which it missed. */
  readonly gaps: number[] = [];
  private readonly byId = new Map<string, Site>();
  /** The site with each name, or null for a name that several share. */
  private readonly byName = new Map<string, Site | null>();
  private readonly byCoordinates = new Map<string, PlacedSite>();
  private readonly points: PlaceIndex<PlacedSite>;
  private readonly junctions: PlaceIndex<PlacedSite>;
  private readonly claim = uniqueNames();
  private junctionCount = 0;

  constructor(points: readonly MapPoint[], tolerance: number) {
    this.points = new PlaceIndex(tolerance);
    this.junctions = new PlaceIndex(tolerance);
    for (const { id } of points) if (id !== undefined) this.claim(id);
    points.forEach(({ id, line, fields, place }, at) => {
      const name = fields
        .get(findField([...fields.keys()], "name") ?? "name")
        ?.toString()
        .trim();
      const site = this.add(
        { id: id ?? this.claim(name || `point ${at + 1}`), line, fields, place },
        "point",
      );
      if (name) this.byName.set(name, this.byName.has(name) ? null : site);
    });
  }

  /** The point at a place within a line. */
  pointAt(place: Place): PlacedSite | undefined {
    return this.points.nearest(place);
  }

  /** The site at the end of a line: a point, else a junction, which may be new. */
  endAt(place: Place, line: number): Site {
    // Ends with the same coordinates must meet, whatever junctions were made in between.
    const key = `${place.longitude} ${place.latitude}`;
    const site =
      this.byCoordinates.get(key) ??
      this.points.nearest(place) ??
      this.junctions.nearest(place) ??
      this.addJunction(place, line);
    this.byCoordinates.set(key, site);
    const gap = metresBetween(place, site.place);
    if (gap > 0) this.gaps.push(gap);
    return site;
  }

  placeOf(name: string): Place | undefined {
    return (this.byId.get(name) ?? this.byName.get(name))?.place;
  }

  /** The site that a line names as its end. `place` is where the line is drawn to. */
  named(name: string, place: Place | undefined, line: number): Site {
    const known = this.byId.get(name);
    const sharesName = this.byName.get(name) === null;
    if (known && !sharesName) return known;
    const site = this.byName.get(name) ?? (place && this.points.nearest(place));
    if (site) return site;
    if (sharesName) {
      throw lineError(line, `Several points have the name ${quote(name)}. Use an id.`);
    }
    return this.add({ id: this.claim(name), line, fields: new Map(), place }, "name", name);
  }

  private addJunction(place: Place, line: number): PlacedSite {
    this.junctionCount++;
    const id = this.claim(`junction ${this.junctionCount}`);
    return this.add({ id, line, fields: new Map(), place }, "junction") as PlacedSite;
  }

  private add(
    node: RawNode & Pick<Site, "place">,
    origin: Site["origin"],
    key: string = node.id,
  ): Site {
    const { id, line, fields, place } = node;
    const site = { id, line, fields, place, origin, degree: 0 };
    append(this.all, site, "nodes");
    if (origin !== "junction") this.byId.set(key, site);
    if (!place) return site;
    for (const [axis, degrees] of placeFields(place)) {
      // The geometry wins over a property that repeats it.
      fields.delete(findField([...fields.keys()], axis) ?? axis);
      fields.set(axis, degrees);
    }
    (origin === "point" ? this.points : this.junctions).add(site as PlacedSite);
    return site;
  }
}
