namespace Cityloom.Render;

/// <summary>The heights of the ground, on a grid coarse enough to draw in every frame.</summary>
internal sealed record Relief(GridLayout Grid, float[] Heights)
{
    private const int MostCellsAcross = 180;

    public static Relief Of(TerrainGrid terrain)
    {
        var area = terrain.Layout.Bounds;
        var cellSize = terrain.Layout.CellSize;
        var grid = GridLayout.Within(area, Math.Max(cellSize, Math.Max(area.Width, area.Height) / MostCellsAcross));
        return new Relief(grid, [.. Enumerable.Range(0, grid.Count).Select(cell => (float)terrain.HeightAt(grid.CentreOf(cell)))]);
    }

    public double HeightAt(Vec2 point) => Grid.Interpolate(Heights, point);
}

/// <summary>A building as a prism, from the height of its foot to that of its roof.</summary>
internal readonly record struct Solid(Vec2[] Outline, Interval Heights, Colour Colour);

/// <summary>What a scene has in the third dimension.</summary>
internal sealed record Massing(Relief Relief, Solid[] Solids)
{
    public static Massing Of(Relief relief, List<(Building, Outline)> buildings, LandUseModel model) => new(relief,
    [
        .. buildings.Select(found => new Solid(
            found.Item2.Points, found.Item1.HeightsOn(found.Item2, relief.Grid, relief.Heights), Colour.Of(model[found.Item1.Use].Colour))),
    ]);
}
