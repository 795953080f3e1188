namespace Cityloom.Systems;

/// <summary>The water that was traced over a grid.</summary>
/// <param name="Banks">How many cells it is from each to the nearest bank, negative in the water.</param>
/// <param name="IsLake">The cells at the bottom of a basin.</param>
internal sealed record TracedWater(float[] Banks, bool[] IsLake);

/// <summary>Finds the rivers in a height map: wherever the water of enough land runs together.</summary>
internal static class TracedRivers
{
    /// <summary>The least area that feeds a river, in square kilometres. From 5 to 100.</summary>
    private const double LeastCatchment = 15;

    /// <summary>With cells larger than this, in metres, the least catchment grows with the area of a cell.</summary>
    private const double UsualCell = 25;

    /// <summary>A river's width in metres is this times the square root of its catchment in square kilometres. From 1 to 8.</summary>
    private const double Width = 4;

    /// <summary>How far beyond the map catchments are followed, in metres.</summary>
    private const double Beyond = 12_000;

    /// <summary>The most cells across the grid on which they are followed.</summary>
    private const double CellsAcross = 700;

    /// <summary>How often a river's line is smoothed. From 0 to 10.</summary>
    private const int SmoothingRounds = 5;

    /// <summary>Streams run on a blend of each cell's own height and the mean around it, with these weights. They add up to 1.</summary>
    private const float OwnWeight = 0.7f;
    private const float AroundWeight = 0.3f;

    /// <summary>The reach of that mean to each side, in cells. From 1 to 4.</summary>
    private const int AroundCells = 2;

    public static TracedWater Over(HeightMap map, GridLayout cells, CitySettings settings)
    {
        var window = cells.Bounds.Grown(Beyond).Intersect(map.Bounds);
        var grid = GridLayout.Within(window, Math.Max(cells.CellSize, window.Square.Width / CellsAcross));
        var survey = new Survey(map, grid, settings);
        Voids.Fill(survey);
        bool[] sea = LowGround.Of(survey, mapped: null).Sea;

        // Heights in whole metres leave level terraces, across which a stream would have no way to go.
        float[] means = Blur.Box(grid, survey.Heights, AroundCells);
        float[] surface = [.. means.Zip(survey.Heights, (around, here) => OwnWeight * here + AroundWeight * around)];
        bool IsOutlet(int cell) => sea[cell] || survey.Unknown[cell] || grid.IsOnEdge(cell);
        var streams = Streams.Grow(grid, IsOutlet, cell => surface[cell]);
        int[] sinks = Basins.BottomsOf(grid, surface, streams);
        if (sinks.Length > 0)
            streams = Streams.Grow(grid, cell => IsOutlet(cell) || sinks.Contains(cell), cell => surface[cell]);

        double Catchment(int cell) => streams.Drained[cell] * grid.CellSize * grid.CellSize / 1e6;
        double least = LeastCatchment * Math.Pow(Math.Max(1, cells.CellSize / UsualCell), 2);
        int[] river = Array.FindAll(streams.Order, cell => streams.Receivers[cell] != cell && Catchment(cell) >= least);
        var points = Smoothed(grid, streams, river);
        float[] banks = [.. Enumerable.Repeat(Shore.Far, cells.Count)];
        foreach (int cell in river)
        {
            double half = Math.Max(Width * Math.Sqrt(Catchment(cell)) / 2, GridLayout.NarrowestRiver * cells.CellSize);
            foreach (var (near, distance) in cells.CellsAlong([points[cell], points[streams.Receivers[cell]]], half + 2 * cells.CellSize))
                banks[near] = Math.Min(banks[near], (float)((distance - half) / cells.CellSize));
        }

        var isLake = new bool[cells.Count];
        foreach (int sink in sinks.Where(sink => Catchment(sink) >= least))
        {
            float[] lake = Basins.LakeAt(grid, surface, sink, streams.Drained[sink]);
            for (int cell = 0; cell < banks.Length; cell++)
            {
                float fromShore = (float)(grid.Interpolate(lake, cells.CentreOf(cell)) / cells.CellSize);
                banks[cell] = Math.Min(banks[cell], fromShore);
                isLake[cell] |= fromShore <= 0;
            }
        }
        return new TracedWater(banks, isLake);
    }

    /// <summary>Where each cell of a river comes to lie, once it is drawn toward the next downstream and the largest upstream.</summary>
    private static Dictionary<int, Vec2> Smoothed(GridLayout grid, Streams streams, int[] river)
    {
        var points = river.Union(river.Select(cell => streams.Receivers[cell])).ToDictionary(cell => cell, grid.CentreOf);
        var upstream = river.GroupBy(cell => streams.Receivers[cell])
            .ToDictionary(meeting => meeting.Key, meeting => meeting.MaxBy(cell => streams.Drained[cell]));
        for (int round = 0; round < SmoothingRounds; round++)
        {
            foreach (int cell in river.Where(upstream.ContainsKey))
                points[cell] = points[cell].Toward(points[upstream[cell]].Toward(points[streams.Receivers[cell]], 0.5), 0.5);
        }
        return points;
    }
}
