namespace Cityloom.Systems;

/// <summary>Finds the buildable site nearest the middle of a height map.</summary>
/// <remarks>A ledge on a mountain is buildable too, so a site must also have room for a city around it.</remarks>
internal static class SiteFinder
{
    private const double MostCellsAcross = 600;
    private const double CentreReachMetres = 150;
    private const float EnoughRoom = 0.6f;

    public static Vec2 Find(HeightMap map, CitySettings settings, LimitRules rules)
    {
        var bounds = map.Bounds;
        double cellSize = Math.Max(
            Landscape.CellSizeFor(settings.Diameter), Math.Max(bounds.Width, bounds.Height) / MostCellsAcross);
        var grid = GridLayout.Within(bounds, cellSize);
        var cells = new TerrainCell[grid.Count];
        TerrainClassifier.Classify(SurveyedTerrain.Sample(map, grid, settings), cells);

        float[] buildable = Array.ConvertAll(cells, cell => rules.IsBuildable(cell) ? 1f : 0f);
        float[] atCentre = Blur.Within(grid, buildable, Math.Min(CentreReachMetres, settings.Diameter / 6));
        float[] around = Blur.Within(grid, buildable, settings.Diameter / 3);
        int[] sites = [.. Enumerable.Range(0, grid.Count).Where(cell => buildable[cell] > 0)];
        if (sites.Length == 0)
            throw LimitsSystem.NoGround(settings, cells);

        // Where no site is as good as we would like, the nearly best will do.
        float clearEnough = 0.95f * sites.Max(cell => atCentre[cell]);
        sites = Array.FindAll(sites, cell => atCentre[cell] >= clearEnough);
        float roomyEnough = Math.Min(EnoughRoom, 0.8f * sites.Max(cell => around[cell]));
        return grid.CentreOf(
            sites.Where(cell => around[cell] >= roomyEnough).MinBy(cell => grid.CentreOf(cell).DistanceTo(bounds.Centre)));
    }
}
