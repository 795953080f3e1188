namespace Cityloom.Systems;

/// <summary>Gives each cell one of the ten terrain types, from slope and local relief and never from altitude.</summary>
/// <remarks>
/// Ruggedness is the mean slope nearby, plus a share of how far the cell stands above the land around it, which keeps a level
/// ridge in the class of its flanks.
/// </remarks>
internal static class TerrainClassifier
{
    private const double SlopeReachMetres = 75;
    private const double ReliefReachMetres = 500;
    private const float RuggednessPerMetreOfRelief = 1 / 500f;
    private const float SeasideMetres = 300;

    public static void Classify(Landscape land, Span<TerrainCell> cells)
    {
        float[] heights = land.Heights;
        float[] slopes = Blur.Within(land.Grid, Slopes(land.Grid, heights), SlopeReachMetres);
        float[] surroundings = Blur.Within(land.Grid, heights, ReliefReachMetres);
        var (shore, sea, dryness, unknown, painted) = (land.Shore, land.Sea, land.Dryness, land.Unknown, land.Painted);
        for (int i = 0; i < cells.Length; i++)
        {
            float relief = heights[i] - surroundings[i];
            var water = shore is null || shore[i] > 0 ? WaterKind.None : sea?[i] <= 0 ? WaterKind.Sea : WaterKind.River;
            var type = (slopes[i] + (relief > 0 ? relief * RuggednessPerMetreOfRelief : 0)) switch
            {
                _ when water != WaterKind.None => water == WaterKind.Sea ? TerrainType.Ocean : TerrainType.Grass,
                _ when painted?[i] is { } sketched => sketched,
                > 0.55f => TerrainType.Alps,
                > 0.28f => TerrainType.HighMountain,
                > 0.21f => TerrainType.MediumMountain,
                > 0.15f => TerrainType.LowMountain,
                > 0.055f => TerrainType.Hill,
                _ when sea?[i] < SeasideMetres && shore?[i] < SeasideMetres && !(land.Lakes?[i] < 2 * SeasideMetres) => TerrainType.Dune,
                _ when dryness?[i] > 1 => dryness[i] > 2 ? TerrainType.Desert : TerrainType.Dirt,
                _ => TerrainType.Grass,
            };
            cells[i] = new TerrainCell(type, water, Surveyed: unknown is null || !unknown[i]);
        }
    }

    private static float[] Slopes(GridLayout grid, float[] heights)
    {
        int columns = grid.Columns;
        var slopes = new float[grid.Count];
        float perTwoCells = (float)(0.5 / grid.CellSize);
        for (int row = 0; row < grid.Rows; row++)
        {
            var line = slopes.AsSpan(row * columns, columns);
            var here = heights.AsSpan(row * columns, columns);
            var south = heights.AsSpan(Math.Max(row - 1, 0) * columns, columns);
            var north = heights.AsSpan(Math.Min(row + 1, grid.Rows - 1) * columns, columns);
            float acrossRows = row == 0 || row == grid.Rows - 1 ? 2 : 1;
            for (int i = 1; i < line.Length - 1; i++)
            {
                float east = here[i + 1] - here[i - 1], up = (north[i] - south[i]) * acrossRows;
                line[i] = MathF.Sqrt(east * east + up * up) * perTwoCells;
            }
            (line[0], line[^1]) = (line[1], line[^2]);
        }
        return slopes;
    }
}
