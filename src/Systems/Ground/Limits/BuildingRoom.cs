namespace Cityloom.Systems;

/// <summary>A field over the terrain that is positive where a city may stand: on open cells, and back from the water.</summary>
internal static class BuildingRoom
{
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
        float setback = (float)rules.Setback, metresPerUnit = 3 * (float)grid.CellSize;
        for (int cell = 0; cell < room.Length; cell++)
            room[cell] = float.MinNative((room[cell] - 0.6f) * metresPerUnit, shore[cell] - setback);
        return room;
    }
}
