namespace Cityloom.Systems;

/// <summary>Where a city can spread: over buildable ground, and over rivers by bridging them.</summary>
internal static class Passability
{
    public static bool[] Of(TerrainGrid terrain, LimitRules rules)
    {
        var cells = terrain.Cells;
        var passable = new bool[cells.Length];
        for (int cell = 0; cell < cells.Length; cell++)
            passable[cell] = rules.IsPassable(cells[cell]);
        return passable;
    }

    /// <summary>The passable cells that connect with the city's ground.</summary>
    public static bool[] ReachableFrom(Shape ground, TerrainGrid terrain, LimitRules rules) =>
        ReachableFrom(new ShapeIndex(ground.Rings).Rasterise(terrain.Layout), terrain, rules);

    /// <summary>The passable cells that connect with most of the city's.</summary>
    public static bool[] ReachableFrom(bool[] inCity, TerrainGrid terrain, LimitRules rules)
    {
        var reachable = new bool[inCity.Length];
        Patches.Of(terrain.Layout, Of(terrain, rules))
            .MaxBy(patch => patch.Sum(run => inCity.AsSpan(run.FirstCell, run.Length).Count(true)))?
            .Fill(reachable, true);
        return reachable;
    }
}
