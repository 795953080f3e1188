namespace Cityloom.Systems;

/// <summary>Raises hills and mountains where they are painted, with valleys that drain them.</summary>
internal static class HighGround
{
    /// <summary>Hills are rounded over this many cells to each side. From 1 to 5.</summary>
    private const int RoundingCells = 3;

    /// <summary>The ground reaches its full height this many cells from the water. From 1 to 10.</summary>
    private const float FootslopeCells = 3;

    /// <summary>The rise over run of the hillsides of a painted type; 0 for level ground.</summary>
    public static float SlopeOf(TerrainType? type) => type switch
    {
        TerrainType.Hill => 0.2f,
        TerrainType.LowMountain => 0.3f,
        TerrainType.MediumMountain => 0.38f,
        TerrainType.HighMountain => 0.55f,
        TerrainType.Alps => 0.9f,
        _ => 0,
    };

    public static void Raise(GridLayout grid, float[] heights, TerrainType?[] painted, float[] shoreDistances, SeededRandom random)
    {
        float[] slopes = [.. painted.Select((type, cell) => shoreDistances[cell] > 0 ? SlopeOf(type) : 0)];
        if (!Array.Exists(slopes, slope => slope > 0))
            return;
        float[] within = SignedDistance.Of(grid, Array.ConvertAll(slopes, slope => slope > 0 ? 1f : -1f));
        float[] crisp = Blur.Box(grid, Drainage.Relief(grid, within, slopes, random), 1);
        float[] rounded = Blur.Box(grid, Blur.Box(grid, crisp, RoundingCells), RoundingCells);

        // Mountains keep their ridges, and hills lose them.
        float[] mountains = Array.ConvertAll(slopes, slope => slope > SlopeOf(TerrainType.LowMountain) ? 1f : 0f);
        float[] crispness = Blur.Box(grid, mountains, RoundingCells);
        for (int cell = 0; cell < heights.Length; cell++)
        {
            float inland = Math.Clamp(shoreDistances[cell] / (FootslopeCells * (float)grid.CellSize), 0, 1);
            heights[cell] += inland * (rounded[cell] + (crisp[cell] - rounded[cell]) * crispness[cell]);
        }
    }
}
