namespace Cityloom.Systems;

/// <summary>Rounds the corners that a lattice leaves in a path, without letting it slide into water or up a hillside.</summary>
internal static class PathSmoother
{
    /// <summary>This many last rounds heed only the sea, to take out the kinks where a point was held back; from 0 to 20.</summary>
    private const int FreeRounds = 8;

    /// <summary>A point may move to ground this many metres higher or lower, by a cutting or an embankment; from 5 to 25.</summary>
    private const double Earthworks = 12;

    /// <summary>A point on a bridge may move this many terrain cells, from 0.5 to 2.</summary>
    private const double BridgeLeewayCells = 1;

    /// <summary>The radius of a highway's tightest bend, in metres, from 60 to 300.</summary>
    private const double TightestRadius = 130;

    /// <summary>A short path may bend more tightly: the radius is at most its length divided by this, from 10 to 40.</summary>
    private const double LeastLengthInRadii = 20;

    /// <summary>Each round moves a kink this share of the way to the middle of its neighbours, from 0.3 to 1.</summary>
    private const double KinkPull = 0.7;

    /// <summary>A kink does not move toward water that is within this many metres, from 10 to 50.</summary>
    private const double KinkShoreMetres = 20;

    /// <summary>The most rounds that are spent on kinks, from 50 to 300.</summary>
    private const int MostKinkRounds = 150;

    /// <summary>
    /// Smooths evenly spaced points in place. An open path keeps its ends. The number of points that are blended to each side
    /// is about the square root of half the number of rounds.
    /// </summary>
    public static void Smooth(Vec2[] points, bool closed, int rounds, TerrainGrid terrain)
    {
        var grid = terrain.Layout;
        var cells = terrain.Cells;
        var heights = terrain.Heights;
        int last = points.Length - 1;
        int pinned = closed ? 0 : 1;
        int[] origins = Array.ConvertAll(points, grid.CellAt);
        for (int round = 0; round < rounds; round++)
        {
            var first = points[0];
            var previous = closed ? points[last] : first;
            for (int i = pinned; i <= last - pinned; i++)
            {
                var next = i < last ? points[i + 1] : first;
                var moved = (previous + points[i] * 2 + next) * 0.25;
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

    /// <summary>Widens the bends that are too tight for a highway, whatever earthworks that takes.</summary>
    public static void EaseKinks(Vec2[] points, bool closed, TerrainGrid terrain)
    {
        for (int round = 0; round < MostKinkRounds; round++)
        {
            if (!EaseKinksOnce(points, closed, terrain))
                return;
        }
    }

    private static bool EaseKinksOnce(Vec2[] points, bool closed, TerrainGrid terrain)
    {
        double radius = Math.Min(TightestRadius, Polyline.Length(points) / LeastLengthInRadii);
        bool any = false;
        for (int i = closed ? 0 : 1; i < points.Length - (closed ? 0 : 1); i++)
        {
            var before = points[(i + points.Length - 1) % points.Length];
            var after = points[(i + 1) % points.Length];
            double turn = ((after - points[i]).Unit - (points[i] - before).Unit).Length;
            var moved = points[i].Toward(before.Toward(after, 0.5), KinkPull);
            bool isTight = turn * radius > before.DistanceTo(after) / 2;
            if (isTight && terrain.ShoreDistanceAt(moved) >= Math.Min(terrain.ShoreDistanceAt(points[i]), KinkShoreMetres))
            {
                points[i] = moved;
                any = true;
            }
        }
        return any;
    }
}
