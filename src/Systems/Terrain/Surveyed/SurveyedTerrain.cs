namespace Cityloom.Systems;

/// <summary>Turns measured heights into a landscape: fills their gaps, finds the water, and tells sea from river.</summary>
internal static class SurveyedTerrain
{
    /// <summary>Water narrower than this is a river, with banks and bridges.</summary>
    public const float WidestRiverMetres = 600;

    private const double SmallestWaterSquareMetres = 20_000;

    /// <summary>The ground around the map's origin, far enough out that even beside a village a sea shows its width.</summary>
    public static Landscape Around(HeightMap map, CitySettings settings)
    {
        double reach = Math.Max(Landscape.ReachFor(settings.Diameter), settings.Diameter / 2 + WidestRiverMetres);
        var window = Bounds.Around(default, reach).Intersect(map.Bounds);
        var grid = GridLayout.Within(window, Landscape.CellSizeFor(settings.Diameter));
        var land = Sample(map, grid, settings, settings.Water == CitySettings.TracedRivers ? TracedRivers.Over(map, grid, settings) : null);
        if (land.Painted is { } painted)
            HighGround.Raise(grid, land.Heights, painted, land.Shore!, new SeededRandom(settings.TerrainSeed ?? 0, "sketch"));
        return land;
    }

    /// <param name="map">The ground.</param>
    /// <param name="grid">The cells.</param>
    /// <param name="settings">They give the sea level.</param>
    /// <param name="rivers">How many cells it is from each to the bank of a traced river, negative in it.</param>
    public static Landscape Sample(HeightMap map, GridLayout grid, CitySettings settings, float[]? rivers = null)
    {
        // Where a file gives the water, ground below the sea may well be dry.
        float[]? mask = map.SampleWater(grid)?.Areas;
        float[] heights = map.Sample(grid);
        float seaLevel = (float)(settings.SeaLevel ?? (mask is null ? 0 : double.NegativeInfinity));
        bool[]? unknown = Voids.Fill(grid, heights, (float)(settings.SeaLevel ?? 0));
        float[] land = Dryland(grid, heights, seaLevel, map.Resolution, mask is null ? rivers : BanksOf(grid, mask));
        float[] shore = SignedDistance.Of(grid, land);

        // Interpolating between coarse measurements leaves facets.
        if (map.Resolution > 2 * grid.CellSize)
            heights = Blur.Within(grid, heights, map.Resolution / 3);
        for (int i = 0; i < heights.Length; i++)
        {
            bool liesAboveTheSea = mask?[i] > 0 || rivers?[i] < 1 || float.IsInfinity(seaLevel);
            heights[i] = shore[i] > 0 || liesAboveTheSea ? Math.Max(heights[i], seaLevel) : seaLevel;
            unknown?[i] &= !(mask?[i] > 0.5);
        }
        return new Landscape(
            grid, heights)
        { Shore = shore, Sea = FindSea(grid, shore), Unknown = unknown, Painted = map.SampleTypes(grid) };
    }

    /// <summary>Positive on land. It leans toward the water, so that a river of one cell does not break up.</summary>
    private static float[] BanksOf(GridLayout grid, float[] mask)
    {
        float[] water = Array.ConvertAll(mask, share => float.IsNaN(share) ? 0 : share);
        return [.. Blur.Box(grid, water, 1).Zip(water, (around, here) => 1.6f - 2.8f * around - 1.2f * here)];
    }

    /// <summary>
    /// Positive on land. Smoothing rounds the corners of the file's pixels off the shore, and specks of water are dropped.
    /// </summary>
    private static float[] Dryland(GridLayout grid, float[] heights, float seaLevel, double resolution, float[]? banks)
    {
        float[] land = Array.ConvertAll(heights, height => height > seaLevel ? 1f : -1f);
        float[] once = Blur.Within(grid, land, resolution / 2), twice = Blur.Within(grid, once, resolution / 2);

        // The first blur alone leaves steps, and the second alone loses narrow rivers.
        for (int i = 0; i < land.Length; i++)
            land[i] = Math.Min(once[i] + twice[i], banks?[i] ?? float.MaxValue);
        foreach (var pond in Patches.Of(grid, Array.ConvertAll(land, value => value <= 0)))
        {
            if (pond.CellCount() * grid.CellSize * grid.CellSize < SmallestWaterSquareMetres)
                pond.Fill(land, 1f);
        }
        return land;
    }

    /// <summary>The sea is whatever water lies near open water, which is water far from every shore.</summary>
    private static float[]? FindSea(GridLayout grid, float[] shore)
    {
        float[] beyondOpenWater = Array.ConvertAll(shore, metres => metres + WidestRiverMetres / 2);
        if (!Array.Exists(beyondOpenWater, metres => metres <= 0))
            return null;

        // Half as far again as the shore, so that coves and corners are sea too.
        return Array.ConvertAll(SignedDistance.Of(grid, beyondOpenWater), metres => metres - 1.5f * WidestRiverMetres / 2);
    }
}
