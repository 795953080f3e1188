using System.Collections;

namespace Cityloom.Systems;

/// <summary>Steps from cell to cell of a grid, across their sides.</summary>
internal static class Neighbours
{
    /// <summary>The cells beside one: four, or fewer at the edge.</summary>
    public static Enumerator Beside(this GridLayout grid, int cell) => new(grid.Columns, grid.Count, cell);

    public static bool IsOnEdge(this GridLayout grid, int cell) =>
        cell < grid.Columns || cell >= grid.Count - grid.Columns || cell % grid.Columns == 0 || (cell + 1) % grid.Columns == 0;

    /// <summary>
    /// The cells that can be reached from some others, nearest first, each with its steps and the cell that it was reached from.
    /// </summary>
    public static IEnumerable<(int Cell, int Steps, int From)> Spread(
        this GridLayout grid, IEnumerable<int> cells, Func<int, bool> mayEnter, int mostSteps = int.MaxValue)
    {
        var open = new Queue<(int Cell, int Steps)>();
        var isSeen = new BitArray(grid.Count);
        foreach (int cell in cells)
        {
            open.Enqueue((cell, 0));
            isSeen[cell] = true;
        }

        while (open.TryDequeue(out var from) && from.Steps < mostSteps)
        {
            foreach (int next in grid.Beside(from.Cell))
            {
                if (isSeen[next] || !mayEnter(next))
                    continue;
                isSeen[next] = true;
                open.Enqueue((next, from.Steps + 1));
                yield return (next, from.Steps + 1, from.Cell);
            }
        }
    }

    private enum Compass
    {
        None,
        West,
        East,
        South,
        North,
    }

    public struct Enumerator(int columns, int count, int cell)
    {
        private Compass side = Compass.None;

        public int Current { get; private set; }

        public readonly Enumerator GetEnumerator() => this;

        public bool MoveNext()
        {
            while (++side <= Compass.North)
            {
                Current = cell + side switch { Compass.West => -1, Compass.East => 1, Compass.South => -columns, _ => columns };
                bool wraps = side <= Compass.East && Math.Max(cell, Current) % columns == 0;
                if (!wraps && (uint)Current < (uint)count)
                    return true;
            }
            return false;
        }
    }
}
