namespace Cityloom.Systems;

/// <summary>Rounds the corners that a lattice leaves in a path, without letting it slide into water or up a hillside.</summary>
internal static class PathSmoother
{
    /// <summary>The last rounds heed only the sea, to take out the kinks where a point was held back.</summary>
    private const int FreeRounds = 8;

    /// <summary>A point may move to ground this many metres higher or lower: a cutting, or an embankment.</summary>
    private const double Earthworks = 12;

    private const double BridgeLeewayCells = 1;

    /// <summary>In metres; a short path may bend more tightly.</summary>
    private const double TightestRadius = 130;

    private const int MostKinkRounds = 150;

    /// <summary>
    /// Smooths evenly spaced points in place, over about the square root of half the rounds. An open path keeps its ends.
    /// </summary>
    public static void Smooth(Vec2[] points, bool closed, int rounds, TerrainGrid terrain)
    {
        var grid = terrain.Layout;
        var cells = terrain.Cells;
        var heights = terrain.Heights;
        int last = points.Length - 1, pinned = closed ? 0 : 1;
        int[] origins = Array.ConvertAll(points, grid.CellAt);
        for (int round = 0; round < rounds; round++)
        {
            Vec2 first = points[0], previous = closed ? points[last] : first;
            for (int i = pinned; i <= last - pinned; i++)
            {
                var moved = (previous + points[i] * 2 + (i < last ? points[i + 1] : first)) * 0.25;
                previous = points[i];
                int cell = grid.CellAt(moved);
                bool staysDry = cells[cell].Water == WaterKind.None || cells[cell].Water == cells[origins[i]].Water;

                // A bridge that slid along its river would end up long and skew.
                bool staysPut = cells[origins[i]].Water == WaterKind.None
                    || moved.DistanceTo(grid.CentreOf(origins[i])) < BridgeLeewayCells * grid.CellSize;
                bool isFree = round >= rounds - FreeRounds && cells[cell].Water != WaterKind.Sea;
                if (isFree || (staysDry && staysPut && Math.Abs(heights[cell] - heights[origins[i]]) <= Earthworks))
                    points[i] = moved;
            }
        }
        EaseKinks(points, closed, terrain);
    }

    /// <summary>Where the ground has held a path to a bend tighter than a highway can take, the earthworks must be larger.</summary>
    public static void EaseKinks(Vec2[] points, bool closed, TerrainGrid terrain)
    {
        for (int round = 0; round < MostKinkRounds && EaseKinksOnce(points, closed, terrain);)
            round++;
    }

    private static bool EaseKinksOnce(Vec2[] points, bool closed, TerrainGrid terrain)
    {
        double radius = Math.Min(TightestRadius, Polyline.Length(points) / 20);
        bool any = false;
        for (int i = closed ? 0 : 1; i < points.Length - (closed ? 0 : 1); i++)
        {
            Vec2 before = points[(i + points.Length - 1) % points.Length], after = points[(i + 1) % points.Length];
            double turn = ((after - points[i]).Unit - (points[i] - before).Unit).Length;
            var moved = points[i].Toward(before.Toward(after, 0.5), 0.7);
            bool isTight = turn * radius > before.DistanceTo(after) / 2;
            if (isTight && terrain.ShoreDistanceAt(moved) >= Math.Min(terrain.ShoreDistanceAt(points[i]), 20))
                (points[i], any) = (moved, true);
        }
        return any;
    }
}
