namespace Cityloom.Render;

/// <summary>The ground as a map shows it: tinted by type, shaded by a sun in the north-west, with contour lines.</summary>
internal static class TerrainMarks
{
    /// <summary>Slopes are shaded as if this much steeper, or the ground that cities stand on would look level.</summary>
    private const double Exaggeration = 5;

    private const int MostContours = 22;

    /// <summary>The share of the shading that also lies over the districts; more would muddy their colours.</summary>
    private const double ShadingOverDistricts = 0.45;

    private static readonly Vec2 TowardSun = new Vec2(-1, 1).Unit;

    /// <summary>The shaded ground, and the part of the shading that is drawn over whatever stands on it.</summary>
    public static (Picture Cover, Picture Shading) Relief(TerrainGrid terrain)
    {
        var grid = terrain.Layout;
        var cells = terrain.Cells;
        var cover = new Colour[grid.Count];
        var shading = new Colour[grid.Count];
        Colour[] tints = [.. Enum.GetValues<TerrainType>().Select(Palette.Of)];
        for (int row = 0; row < grid.Rows; row++)
        {
            for (int column = 0; column < grid.Columns; column++)
            {
                int pixel = (grid.Rows - 1 - row) * grid.Columns + column;
                double light = Light(grid, terrain.Heights, column, row);
                double strength = light < 0 ? -0.4 * light : 0.65 * light;
                var shade = light < 0 ? Palette.Shadow : Palette.Sunlight;
                cover[pixel] = MeanTint(grid, cells, tints, column, row).Toward(shade, (1 - ShadingOverDistricts) * strength);
                shading[pixel] = cells[row * grid.Columns + column].Surveyed
                    ? shade.WithOpacity(ShadingOverDistricts * strength)
                    : Palette.Paper;
            }
        }
        var area = grid.Bounds.Grown(grid.CellSize / 2);
        return (new Picture(area, grid.Columns, grid.Rows, cover), new Picture(area, grid.Columns, grid.Rows, shading));
    }

    public static Stroke ContourLines(TerrainGrid terrain)
    {
        var (lowest, highest, interval) = Levels(terrain);
        var lines = new List<Vec2[]>();
        for (double level = (Math.Floor(lowest / interval) + 1) * interval; level < highest; level += interval)
            lines.AddRange(
                Contours.Above(terrain.Layout, terrain.Heights, (float)level).Where(ring => ring.Length > 12).Select(Ring.Closed));
        return new Stroke([.. lines], Palette.Contour, new Size(0, 0.5));
    }

    /// <summary>The metres of height from one contour line to the next.</summary>
    public static double ContourInterval(TerrainGrid terrain) => Levels(terrain).Interval;

    private static (double Lowest, double Highest, double Interval) Levels(TerrainGrid terrain)
    {
        float lowest = float.MaxValue;
        float highest = float.MinValue;
        foreach (float height in terrain.Heights)
        {
            lowest = float.MinNative(lowest, height);
            highest = float.MaxNative(highest, height);
        }
        return (lowest, highest, RoundNumbers.AtLeast(Math.Max(10, (highest - lowest) / MostContours)));
    }

    /// <summary>
    /// From -1 on a cliff that faces away to 1 on one that faces the sun; steep ground is a little darker whichever way it faces.
    /// </summary>
    private static double Light(GridLayout grid, ReadOnlySpan<float> heights, int column, int row)
    {
        int west = Math.Max(column - 1, 0);
        int east = Math.Min(column + 1, grid.Columns - 1);
        int south = Math.Max(row - 1, 0);
        int north = Math.Min(row + 1, grid.Rows - 1);
        double riseEast = (heights[row * grid.Columns + east] - heights[row * grid.Columns + west]) / (east - west);
        double riseNorth = (heights[north * grid.Columns + column] - heights[south * grid.Columns + column]) / (north - south);
        var uphill = new Vec2(riseEast, riseNorth) * (Exaggeration / grid.CellSize);
        return (-uphill.Dot(TowardSun) - 0.2 * uphill.Length) / Math.Sqrt(1.6 + uphill.LengthSquared);
    }

    /// <summary>The mean over nine cells, so that types fade into each other.</summary>
    private static Colour MeanTint(GridLayout grid, ReadOnlySpan<TerrainCell> cells, Colour[] tints, int column, int row)
    {
        int red = 0;
        int green = 0;
        int blue = 0;
        for (int i = 0; i < 9; i++)
        {
            int cell = Math.Clamp(row + i / 3 - 1, 0, grid.Rows - 1) * grid.Columns + Math.Clamp(column + i % 3 - 1, 0, grid.Columns - 1);
            var tint = tints[(int)cells[cell].Type];
            red = red + tint.Red;
            green = green + tint.Green;
            blue = blue + tint.Blue;
        }
        return new Colour((byte)(red / 9), (byte)(green / 9), (byte)(blue / 9));
    }
}
