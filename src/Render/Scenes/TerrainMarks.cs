namespace Cityloom.Render;

/// <summary>The ground as a map shows it: tinted by type, shaded by a sun in the north-west, with contour lines.</summary>
internal static class TerrainMarks
{
    /// <summary>Slopes are shaded as if this much steeper, or the ground that cities stand on would look level.</summary>
    private const double Exaggeration = 5;

    private const int MostContours = 22;

    /// <summary>Each pixel is the mean tint of nine cells, so that types fade into each other.</summary>
    public static Picture Cover(TerrainGrid terrain)
    {
        var grid = terrain.Layout;
        Colour[] tints = [.. terrain.Cells.ToArray().Select(cell => cell.Surveyed ? Palette.Of(cell.Type) : Palette.Paper)];
        return Paint(grid, (column, row) =>
        {
            int red = 0, green = 0, blue = 0;
            for (int i = 0; i < 9; i++)
            {
                var tint = tints[Math.Clamp(row + i / 3 - 1, 0, grid.Rows - 1) * grid.Columns + Math.Clamp(column + i % 3 - 1, 0, grid.Columns - 1)];
                (red, green, blue) = (red + tint.Red, green + tint.Green, blue + tint.Blue);
            }
            return new Colour((byte)(red / 9), (byte)(green / 9), (byte)(blue / 9));
        });
    }

    /// <summary>Light and shadow alone, to lie over the districts as well as the open country.</summary>
    public static Picture Shading(TerrainGrid terrain)
    {
        var grid = terrain.Layout;
        var (heights, cells) = (terrain.Heights.ToArray(), terrain.Cells.ToArray());
        var towardSun = new Vec2(-1, 1).Unit;
        return Paint(grid, (column, row) =>
        {
            int west = Math.Max(column - 1, 0), east = Math.Min(column + 1, grid.Columns - 1), south = Math.Max(row - 1, 0), north = Math.Min(row + 1, grid.Rows - 1);
            var uphill = new Vec2(
                (heights[row * grid.Columns + east] - heights[row * grid.Columns + west]) / (east - west),
                (heights[north * grid.Columns + column] - heights[south * grid.Columns + column]) / (north - south)) * (Exaggeration / grid.CellSize);

            // From -1 on a cliff that faces away to 1 on one that faces the sun; steep ground is a little darker whichever way it faces.
            double light = (-uphill.Dot(towardSun) - 0.2 * uphill.Length) / Math.Sqrt(1.6 + uphill.LengthSquared);
            return !cells[row * grid.Columns + column].Surveyed ? Palette.Paper
                : light < 0 ? Palette.Shadow.WithOpacity(-0.36 * light)
                : Palette.Sunlight.WithOpacity(0.6 * light);
        });
    }

    public static Stroke ContourLines(TerrainGrid terrain)
    {
        float[] heights = terrain.Heights.ToArray();
        double lowest = heights.Min(), highest = heights.Max(), interval = ContourInterval(terrain);
        var lines = new List<Vec2[]>();
        for (double level = (Math.Floor(lowest / interval) + 1) * interval; level < highest; level += interval)
            lines.AddRange(Contours.Above(terrain.Layout, heights, (float)level).Where(ring => ring.Length > 12).Select(Ring.Closed));
        return new Stroke(lines, Palette.Contour, new Size(0, 0.5));
    }

    /// <summary>The metres of height from one contour line to the next.</summary>
    public static double ContourInterval(TerrainGrid terrain)
    {
        float[] heights = terrain.Heights.ToArray();
        return RoundNumbers.AtLeast(Math.Max(10, (heights.Max() - heights.Min()) / MostContours));
    }

    private static Picture Paint(GridLayout grid, Func<int, int, Colour> colourAt)
    {
        var pixels = new Colour[grid.Count];
        for (int row = 0; row < grid.Rows; row++)
        {
            for (int column = 0; column < grid.Columns; column++)
                pixels[(grid.Rows - 1 - row) * grid.Columns + column] = colourAt(column, row);
        }
        return new Picture(grid.Bounds.Grown(grid.CellSize / 2), grid.Columns, grid.Rows, pixels);
    }
}
