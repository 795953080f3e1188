namespace Cityloom.Systems;

/// <summary>Turns measured heights into a landscape: fills their gaps, finds the water, and tells sea, lake and river apart.</summary>
internal static class SurveyedTerrain
{
    /// <summary>Water narrower than this is a river, with banks and bridges.</summary>
    public const float WidestRiverMetres = 600;

    /// <summary>Water at the edge of a file is continued for this many cells beyond it.</summary>
    private const int BeyondCells = 2;

    /// <summary>Facets are blurred over a pixel's side divided by this. From 2 to 4.</summary>
    private const double FacetBlurDivisor = 3;

    /// <summary>
    /// Mapped water covers a cell where its weighted shares, of the nine cells around and of the cell itself, reach the threshold.
    /// The threshold is below half of the weights' sum, so that a river of one cell does not break up.
    /// </summary>
    private const float WetThreshold = 1.6f;
    private const float AroundWeight = 2.8f;
    private const float OwnWeight = 1.2f;

    /// <summary>The sea reaches this many times as far from open water as its shore does, to take in coves. From 1 to 2.</summary>
    private const float CoveReach = 1.5f;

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
    /// <param name="traced">The rivers and lakes that were traced over them.</param>
    public static Landscape Sample(HeightMap map, GridLayout grid, CitySettings settings, TracedWater? traced = null)
    {
        var survey = new Survey(map, grid, settings);
        var mapped = map.SampleWater(grid);
        var painted = map.SampleTypes(grid);
        survey.Notes.AddRange(mapped?.Notes ?? []);
        Voids.Fill(survey);

        var (sea, hasDryLand) = LowGround.Of(survey, mapped, isPainted: painted is not null);
        float[] surface = LevelWater.Find(survey, sea);
        float[] banks = mapped is null ? traced?.Banks ?? [] : BanksOf(grid, mapped);
        bool[] wet = grid.Map(cell => sea[cell] || !float.IsNaN(surface[cell]));
        float[] shore = SignedDistance.Of(grid, Dryland(survey, wet, banks));
        for (int cell = 0; cell < grid.Count; cell++)
            survey.Unknown[cell] &= mapped?.IsWet(cell) != true;

        SmoothLand(survey, shore);
        SettleSea(survey, sea, shore, hasDryLand);

        float[]? open = FindOpenWater(grid, shore);
        bool IsInland(int cell) => !sea[cell] && (!float.IsNaN(surface[cell]) || mapped?.Areas[cell] > 0.5 || traced?.IsLake[cell] == true);
        float[]? lakes = Lakes.Find(survey, new FoundWater(sea, surface, shore, open), grid.Map(IsInland));
        return new Landscape(grid, survey.Heights)
        {
            Shore = shore,
            Sea = Union(open, lakes),
            Lakes = lakes,
            Unknown = survey.Unknown,
            Painted = painted,
            Notes = survey.Notes,
        };
    }

    /// <summary>The signed distance from either of two regions, where null stands for an empty one.</summary>
    private static float[]? Union(float[]? one, float[]? other)
    {
        if (one is null)
            return other;
        if (other is null)
            return one;
        return [.. one.Zip(other, Math.Min)];
    }

    /// <summary>Interpolating between coarse measurements leaves facets, and a surface model has roofs and trees.</summary>
    private static void SmoothLand(Survey survey, float[] shore)
    {
        BareGround.Uncover(survey, shore);
        if (survey.Map.Resolution <= 2 * survey.Grid.CellSize)
            return;
        float[] blurred = Blur.Within(survey.Grid, survey.Heights, survey.Map.Resolution / FacetBlurDivisor);
        for (int cell = 0; cell < blurred.Length; cell++)
            survey.Heights[cell] = shore[cell] > 0 ? blurred[cell] : survey.Heights[cell];
    }

    /// <summary>Gives the sea its level up to its smoothed shore, and lifts the land to that level unless it is dry below it.</summary>
    private static void SettleSea(Survey survey, bool[] sea, float[] shore, bool hasDryLand)
    {
        var grid = survey.Grid;
        float[] heights = survey.Heights;
        int[] cells = grid.Where(cell => sea[cell] && shore[cell] <= 0);
        int smoothed = 1 + (int)(survey.Map.Resolution / grid.CellSize);
        foreach (int cell in cells.Concat(grid.Spread(cells, cell => shore[cell] <= 0, smoothed).Select(found => found.Cell)))
            heights[cell] = survey.SeaLevel;
        for (int cell = 0; cell < heights.Length && !hasDryLand; cell++)
            heights[cell] = Math.Max(heights[cell], survey.SeaLevel);
    }

    /// <summary>A field that is positive on land and negative in mapped water.</summary>
    private static float[] BanksOf(GridLayout grid, MappedWater mapped)
    {
        float[] water = grid.Map(mapped.ShareOf);
        return [.. Blur.Box(grid, water, 1).Zip(water, (around, here) => WetThreshold - AroundWeight * around - OwnWeight * here)];
    }

    /// <summary>
    /// Positive on land. Smoothing rounds the corners of the file's pixels off the shore, and specks of water are dropped.
    /// </summary>
    /// <param name="survey">The ground.</param>
    /// <param name="wet">The water that the heights show.</param>
    /// <param name="banks">Negative in any other water; empty if there is none.</param>
    private static float[] Dryland(Survey survey, bool[] wet, float[] banks)
    {
        // The water goes on where the file ends, so that it has no shore there.
        var grid = survey.Grid;
        double resolution = survey.Map.Resolution;
        int[] known = survey.Unknown.Contains(true) ? survey.KnownCells() : [];
        foreach (var (cell, _, from) in grid.Spread(known, _ => true, BeyondCells))
            wet[cell] = wet[from];
        float[] land = Array.ConvertAll(wet, isWet => isWet ? -1f : 1f);
        float[] once = Blur.Within(grid, land, resolution / 2);
        float[] twice = Blur.Within(grid, once, resolution / 2);

        // The first blur alone leaves steps, and the second alone loses narrow rivers.
        for (int i = 0; i < land.Length; i++)
            land[i] = Math.Min(once[i] + twice[i], banks.Length > 0 ? banks[i] : float.MaxValue);
        foreach (var pond in Patches.Of(grid, Array.ConvertAll(land, value => value <= 0)))
        {
            if (survey.AreaOf(pond.CellCount()) < Survey.SmallestWaterSquareMetres)
                pond.Fill(land, 1f);
        }
        return land;
    }

    /// <summary>Water is too wide to bridge if it lies near water that is far from every shore.</summary>
    private static float[]? FindOpenWater(GridLayout grid, float[] shore)
    {
        float[] beyondOpenWater = Array.ConvertAll(shore, metres => metres + WidestRiverMetres / 2);
        if (!Array.Exists(beyondOpenWater, metres => metres <= 0))
            return null;
        return Array.ConvertAll(SignedDistance.Of(grid, beyondOpenWater), metres => metres - CoveReach * WidestRiverMetres / 2);
    }
}
