namespace Cityloom.Systems;

/// <summary>A field over the terrain that is positive where a city may stand: on open cells, and back from the water.</summary>
internal static class BuildingRoom
{
    /// <summary>A city may stand where more than this share of the ground nearby is open. From 0.5 to 0.8.</summary>
    private const float LeastOpenShare = 0.6f;

    /// <summary>The width over which that share goes from 0 to 1, in cells. It turns the share into a distance.</summary>
    private const float BlurWidthCells = 3;

    public static float[] Of(TerrainGrid terrain, LimitRules rules, bool[] open)
    {
        // The sea's edge is known better than a cell, so the shore distance draws it and the blurred mask must not.
        var grid = terrain.Layout;
        var cells = terrain.Cells;
        var shore = terrain.ShoreDistances;
        var room = new float[grid.Count];
        for (int cell = 0; cell < room.Length; cell++)
            room[cell] = open[cell] || cells[cell].Water == WaterKind.Sea ? 1 : 0;

        room = Blur.Box(grid, Blur.Box(grid, room, 1), 1);
        float setback = (float)rules.Setback;
        float metresPerUnit = BlurWidthCells * (float)grid.CellSize;
        for (int cell = 0; cell < room.Length; cell++)
            room[cell] = float.MinNative((room[cell] - LeastOpenShare) * metresPerUnit, shore[cell] - setback);
        return room;
    }
}
