import { type Box, type Obstacle, touches } from "./model";

const tile = 200;
/** One that covers more tiles than this is kept apart, so that its length costs no memory. */
const mostTiles = 256;
const tileOf = (coordinate: number) => Math.floor(coordinate / tile);
// Tiles far apart may share a key, which costs a comparison and nothing more.
const keyOf = (column: number, row: number) => ((column & 0x7fff) << 15) | (row & 0x7fff);

function tilesOf({ left, top, right, bottom }: Box): number[] | undefined {
  const [first, last, highest, lowest] = [tileOf(left), tileOf(right), tileOf(top), tileOf(bottom)];
  if ((last - first + 1) * (lowest - highest + 1) > mostTiles) return undefined;
  const keys = [];
  for (let across = 0; across <= last - first; across++) {
    for (let down = 0; down <= lowest - highest; down++) keys.push(keyOf(first + across, highest + down));
  }
  return keys;
}

/** What lies on a page, filed by place, so that routing a net costs the same on a page of any size. */
export class Obstacles {
  private readonly all: Obstacle[] = [];
  private readonly long: Obstacle[] = [];
  private readonly tiles = new Map<number, Obstacle[]>();

  add(obstacles: readonly Obstacle[]) {
    for (const obstacle of obstacles) {
      this.all.push(obstacle);
      const keys = tilesOf(obstacle);
      if (!keys) this.long.push(obstacle);
      for (const key of keys ?? []) {
        const known = this.tiles.get(key);
        if (known) known.push(obstacle);
        else this.tiles.set(key, [obstacle]);
      }
    }
  }

  /** Those that touch a box, some more than once. */
  at(box: Box): Obstacle[] {
    const keys = tilesOf(box);
    const found = (keys ? this.long : this.all).filter((obstacle) => touches(obstacle, box));
    for (const key of keys ?? []) {
      for (const obstacle of this.tiles.get(key) ?? []) if (touches(obstacle, box)) found.push(obstacle);
    }
    return found;
  }

  /** Whether pieces of wire would run through a body or a text, or would do more than cross another signal. */
  hinder(tracks: readonly Obstacle[]): boolean {
    return tracks.some((track) => this.at(track).some((obstacle) => hinders(obstacle, track)));
  }
}

function hinders(obstacle: Obstacle, track: Obstacle): boolean {
  if (obstacle.kind === "track") {
    return obstacle.net !== track.net && !crosses(obstacle, track) && !crosses(track, obstacle);
  }
  // A wire ends on the side of a body.
  return track.left === track.right || (track.left < obstacle.right && obstacle.left < track.right);
}

function crosses(level: Box, upright: Box): boolean {
  const between = level.left < upright.left && upright.right < level.right;
  return between && upright.top < level.top && level.bottom < upright.bottom;
}
