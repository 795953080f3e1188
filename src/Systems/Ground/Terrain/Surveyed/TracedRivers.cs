namespace Cityloom.Systems;

/// <summary>The water that was traced over a grid.</summary>
/// <param name="Banks">How many cells it is from each to the nearest bank, negative in the water.</param>
/// <param name="IsLake">The cells at the bottom of a basin.</param>
internal sealed record TracedWater(float[] Banks, bool[] IsLake);

/// <summary>Finds the rivers in a height map: wherever the water of enough land runs together.</summary>
internal static class TracedRivers
{
    /// <summary>The square kilometres that feed a river, at the least. On a coarser grid than 25 m it takes more.</summary>
    private const double LeastCatchment = 15;
    private const double UsualCell = 25;

    /// <summary>A river is so many metres wide for the root of each square kilometre that feeds it.</summary>
    private const double Width = 4;

    /// <summary>Catchments are followed so many metres beyond the map, on a grid of at most so many cells across.</summary>
    private const double Beyond = 12_000;
    private const double CellsAcross = 700;
    private const int SmoothingRounds = 5;

    public static TracedWater Over(HeightMap map, GridLayout cells, CitySettings settings)
    {
        var window = cells.Bounds.Grown(Beyond).Intersect(map.Bounds);
        var grid = GridLayout.Within(window, Math.Max(cells.CellSize, window.Square.Width / CellsAcross));
        var survey = new Survey(map, grid, settings);
        Voids.Fill(survey);
        bool[] sea = LowGround.Of(survey, mapped: null).Sea;

        // Heights in whole metres leave level terraces, across which a stream would have no way to go.
        float[] surface = [.. Blur.Box(grid, survey.Heights, 2).Zip(survey.Heights, (around, here) => 0.7f * here + 0.3f * around)];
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
