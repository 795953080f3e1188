namespace Cityloom.Systems;

/// <summary>Finds the buildable site nearest the middle of a height map.</summary>
/// <remarks>A ledge on a mountain is buildable too, so a site must also have room for a city around it.</remarks>
internal static class SiteFinder
{
    /// <summary>The most cells across the grid on which sites are compared.</summary>
    private const double MostCellsAcross = 600;

    /// <summary>The search stops widening at this distance from the middle, in metres.</summary>
    private const double FarthestMetres = 100_000;

    /// <summary>The centre of a site reaches this far, in metres (from 50 to 300), but at most the diameter over the divisor.</summary>
    private const double CentreReachMetres = 150;
    private const double CentreReachDivisor = 6;

    /// <summary>The room around a site is measured to each side for the diameter over this. From 2 to 4.</summary>
    private const double RoomReachDivisor = 3;

    /// <summary>The share of the centre that must be buildable; failing that, the share of the best site's. From 0.8 to 1.</summary>
    private const float ClearCentre = 0.95f;

    /// <summary>The share of the room around a site that must be buildable. From 0.4 to 0.8.</summary>
    private const float EnoughRoom = 0.6f;

    /// <summary>Where room is scarce, a site needs this share of the room of the best one. From 0.5 to 1.</summary>
    private const float NearlyBestRoom = 0.8f;

    /// <summary>It looks ever farther from the middle, so that little of a large file is read.</summary>
    public static Vec2 Find(HeightMap map, CitySettings settings, LimitRules rules)
    {
        for (double reach = Landscape.ReachFor(settings.Diameter) + CentreReachMetres; ; reach *= 2)
        {
            var window = Bounds.Around(map.Bounds.Centre, reach).Intersect(map.Bounds);
            if (Find(map, window, settings, rules, isLast: window == map.Bounds || reach > FarthestMetres) is { } site)
                return site;
        }
    }

    private static Vec2? Find(HeightMap map, Bounds bounds, CitySettings settings, LimitRules rules, bool isLast)
    {
        double cellSize = Math.Max(Landscape.CellSizeFor(settings.Diameter), bounds.Square.Width / MostCellsAcross);
        var grid = GridLayout.Within(bounds, cellSize);
        var cells = new TerrainCell[grid.Count];
        TerrainClassifier.Classify(SurveyedTerrain.Sample(map, grid, settings), cells);

        float[] buildable = Array.ConvertAll(cells, cell => rules.IsBuildable(cell) ? 1f : 0f);
        float[] atCentre = Blur.Within(grid, buildable, Math.Min(CentreReachMetres, settings.Diameter / CentreReachDivisor));
        double roomReach = settings.Diameter / RoomReachDivisor;
        float[] around = Blur.Within(grid, buildable, roomReach);
        int[] sites = [.. Enumerable.Range(0, grid.Count).Where(cell => buildable[cell] > 0)];
        if (!isLast)
        {
            // Near the window's edge, the room around a site is not known.
            sites = Array.FindAll(sites, cell => atCentre[cell] >= ClearCentre && around[cell] >= EnoughRoom
                && grid.CentreOf(cell).DistanceTo(bounds.Centre) < bounds.Square.Width / 2 - roomReach);
            return sites.Length > 0 ? grid.CentreOf(sites.MinBy(cell => grid.CentreOf(cell).DistanceTo(bounds.Centre))) : null;
        }

        if (sites.Length == 0)
            throw LimitsSystem.NoGround(settings, cells);

        // Where no site is as good as we would like, the nearly best will do.
        float clearEnough = ClearCentre * sites.Max(cell => atCentre[cell]);
        sites = Array.FindAll(sites, cell => atCentre[cell] >= clearEnough);
        float roomyEnough = Math.Min(EnoughRoom, NearlyBestRoom * sites.Max(cell => around[cell]));
        return grid.CentreOf(
            sites.Where(cell => around[cell] >= roomyEnough).MinBy(cell => grid.CentreOf(cell).DistanceTo(bounds.Centre)));
    }
}
