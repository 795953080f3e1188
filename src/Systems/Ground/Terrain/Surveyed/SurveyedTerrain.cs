namespace Cityloom.Systems;

/// <summary>Turns measured heights into a landscape: fills their gaps, finds the water, and tells sea, lake and river apart.</summary>
internal static class SurveyedTerrain
{
    /// <summary>Water narrower than this is a river, with banks and bridges.</summary>
    public const float WidestRiverMetres = 600;

    /// <summary>So many cells beyond the end of a file are as wet as the last ones in it.</summary>
    private const int BeyondCells = 2;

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
            Sea = open is null || lakes is null ? open ?? lakes : [.. open.Zip(lakes, Math.Min)],
            Lakes = lakes,
            Unknown = survey.Unknown,
            Painted = painted,
            Notes = survey.Notes,
        };
    }

    /// <summary>Interpolating between coarse measurements leaves facets, and a surface model has roofs and trees.</summary>
    private static void SmoothLand(Survey survey, float[] shore)
    {
        BareGround.Uncover(survey, shore);
        if (survey.Map.Resolution <= 2 * survey.Grid.CellSize)
            return;
        float[] blurred = Blur.Within(survey.Grid, survey.Heights, survey.Map.Resolution / 3);
        for (int cell = 0; cell < blurred.Length; cell++)
            survey.Heights[cell] = shore[cell] > 0 ? blurred[cell] : survey.Heights[cell];
    }

    /// <summary>Gives the sea its level up to its smoothed shore, and lifts the land to that level unless it is dry below it.</summary>
    private static void SettleSea(Survey survey, bool[] sea, float[] shore, bool hasDryLand)
    {
        var (grid, heights) = (survey.Grid, survey.Heights);
        int[] cells = grid.Where(cell => sea[cell] && shore[cell] <= 0);
        int smoothed = 1 + (int)(survey.Map.Resolution / grid.CellSize);
        foreach (int cell in cells.Concat(grid.Spread(cells, cell => shore[cell] <= 0, smoothed).Select(found => found.Cell)))
            heights[cell] = survey.SeaLevel;
        for (int cell = 0; cell < heights.Length && !hasDryLand; cell++)
            heights[cell] = Math.Max(heights[cell], survey.SeaLevel);
    }

    /// <summary>Positive on land. It leans toward the water, so that a river of one cell does not break up.</summary>
    private static float[] BanksOf(GridLayout grid, MappedWater mapped)
    {
        float[] water = grid.Map(mapped.ShareOf);
        return [.. Blur.Box(grid, water, 1).Zip(water, (around, here) => 1.6f - 2.8f * around - 1.2f * here)];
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
        var (grid, resolution) = (survey.Grid, survey.Map.Resolution);
        int[] known = survey.Unknown.Contains(true) ? survey.KnownCells() : [];
        foreach (var (cell, _, from) in grid.Spread(known, _ => true, BeyondCells))
            wet[cell] = wet[from];
        float[] land = Array.ConvertAll(wet, isWet => isWet ? -1f : 1f);
        float[] once = Blur.Within(grid, land, resolution / 2), twice = Blur.Within(grid, once, resolution / 2);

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

        // Half as far again as the shore, so that coves and corners are sea too.
        return Array.ConvertAll(SignedDistance.Of(grid, beyondOpenWater), metres => metres - 1.5f * WidestRiverMetres / 2);
    }
}
