namespace Cityloom.Systems;

/// <summary>Gives each cell one of the ten terrain types, from slope and local relief and never from altitude.</summary>
/// <remarks>
/// Ruggedness is the mean slope nearby, plus a share of how far the cell stands above the land around it, which keeps a level
/// ridge in the class of its flanks.
/// </remarks>
internal static class TerrainClassifier
{
    /// <summary>The slope is averaged this far to each side, in metres. From 25 to 200.</summary>
    private const double SlopeReachMetres = 75;

    /// <summary>Relief is the height above the mean of the land this far to each side, in metres. From 200 to 2,000.</summary>
    private const double ReliefReachMetres = 500;
    private const float RuggednessPerMetreOfRelief = 1 / 500f;

    /// <summary>Level ground within this many metres of the sea is dune. From 100 to 500.</summary>
    private const float SeasideMetres = 300;

    // The ruggedness, as rise over run, above which ground is of each type. They must rise in this order.
    private const float HillRuggedness = 0.055f;
    private const float LowMountainRuggedness = 0.15f;
    private const float MediumMountainRuggedness = 0.21f;
    private const float HighMountainRuggedness = 0.28f;
    private const float AlpsRuggedness = 0.55f;

    public static void Classify(Landscape land, Span<TerrainCell> cells)
    {
        float[] heights = land.Heights;
        float[] slopes = Blur.Within(land.Grid, Slopes(land.Grid, heights), SlopeReachMetres);
        float[] surroundings = Blur.Within(land.Grid, heights, ReliefReachMetres);
        float[]? shore = land.Shore;
        float[]? sea = land.Sea;
        float[]? dryness = land.Dryness;
        bool[]? unknown = land.Unknown;
        var painted = land.Painted;
        for (int i = 0; i < cells.Length; i++)
        {
            float relief = heights[i] - surroundings[i];
            var water = shore is null || shore[i] > 0 ? WaterKind.None : sea?[i] <= 0 ? WaterKind.Sea : WaterKind.River;
            float ruggedness = slopes[i] + (relief > 0 ? relief * RuggednessPerMetreOfRelief : 0);
            var type = ruggedness switch
            {
                _ when water != WaterKind.None => water == WaterKind.Sea ? TerrainType.Ocean : TerrainType.Grass,
                _ when painted?[i] is { } sketched => sketched,
                > AlpsRuggedness => TerrainType.Alps,
                > HighMountainRuggedness => TerrainType.HighMountain,
                > MediumMountainRuggedness => TerrainType.MediumMountain,
                > LowMountainRuggedness => TerrainType.LowMountain,
                > HillRuggedness => TerrainType.Hill,
                _ when sea?[i] < SeasideMetres && shore?[i] < SeasideMetres && !IsNearLake(land, i) => TerrainType.Dune,
                _ when dryness?[i] > Landscape.DesertDryness => TerrainType.Desert,
                _ when dryness?[i] > Landscape.DirtDryness => TerrainType.Dirt,
                _ => TerrainType.Grass,
            };
            cells[i] = new TerrainCell(type, water, Surveyed: unknown is null || !unknown[i]);
        }
    }

    private static bool IsNearLake(Landscape land, int cell) => land.Lakes?[cell] < 2 * SeasideMetres;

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
            line[0] = line[1];
            line[^1] = line[^2];
        }
        return slopes;
    }
}
