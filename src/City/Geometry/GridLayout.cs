namespace Cityloom.City;

/// <summary>Where the square cells of a grid lie. They are numbered row by row from the south-west.</summary>
/// <param name="First">The centre of the south-western cell.</param>
/// <param name="CellSize">The side of a cell in metres.</param>
/// <param name="Columns">The cells in a row, at least two.</param>
/// <param name="Rows">The rows, at least two.</param>
public readonly record struct GridLayout(Vec2 First, double CellSize, int Columns, int Rows)
{
    /// <summary>Half the width, in cells, of the narrowest river that a grid does not break into ponds.</summary>
    internal const double NarrowestRiver = 0.85;

    /// <summary>The number of cells.</summary>
    public int Count => Columns * Rows;

    /// <summary>The rectangle through the centres of the outermost cells.</summary>
    public Bounds Bounds => new(First.X, First.Y, First.X + (Columns - 1) * CellSize, First.Y + (Rows - 1) * CellSize);

    /// <summary>The largest grid whose cell centres fit in a rectangle, centred in it.</summary>
    public static GridLayout Within(Bounds bounds, double cellSize)
    {
        int columns = Math.Max(2, (int)(bounds.Width / cellSize) + 1);
        int rows = Math.Max(2, (int)(bounds.Height / cellSize) + 1);
        return new GridLayout(bounds.Centre - new Vec2(columns - 1, rows - 1) * (cellSize / 2), cellSize, columns, rows);
    }

    /// <summary>The centre of a cell.</summary>
    public Vec2 CentreOf(int column, int row) => new(First.X + column * CellSize, First.Y + row * CellSize);

    /// <summary>The centre of the cell with this number.</summary>
    public Vec2 CentreOf(int cell) => CentreOf(cell % Columns, cell / Columns);

    /// <summary>The number of the cell nearest to a point.</summary>
    public int CellAt(Vec2 point) => RowAt(point.Y) * Columns + ColumnAt(point.X);

    /// <summary>The value at a point, interpolated between the four cells around it.</summary>
    public double Interpolate(ReadOnlySpan<float> values, Vec2 point)
    {
        double x = Math.Clamp((point.X - First.X) / CellSize, 0, Columns - 1);
        double y = Math.Clamp((point.Y - First.Y) / CellSize, 0, Rows - 1);
        int column = Math.Min((int)x, Columns - 2);
        int row = Math.Min((int)y, Rows - 2);
        int cell = row * Columns + column;
        double south = values[cell] + (values[cell + 1] - values[cell]) * (x - column);
        double north = values[cell + Columns] + (values[cell + Columns + 1] - values[cell + Columns]) * (x - column);
        return south + (north - south) * (y - row);
    }

    /// <summary>The way in which values rise at a point, as long as their rise in a metre, over so many metres to each side.</summary>
    internal Vec2 Rise(ReadOnlySpan<float> values, Vec2 point, double reach)
    {
        Vec2 east = new(reach, 0);
        Vec2 north = new(0, reach);
        return new Vec2(
            Interpolate(values, point + east) - Interpolate(values, point - east),
            Interpolate(values, point + north) - Interpolate(values, point - north)) / (2 * reach);
    }

    /// <summary>The cells that a rectangle touches, with their centres.</summary>
    public IEnumerable<(int Cell, Vec2 Centre)> CellsIn(Bounds box)
    {
        if (!box.Overlaps(Bounds))
            yield break;
        int west = ColumnAt(box.West);
        int east = ColumnAt(box.East);
        int north = RowAt(box.North);
        for (int row = RowAt(box.South); row <= north; row++)
        {
            for (int column = west; column <= east; column++)
                yield return (row * Columns + column, CentreOf(column, row));
        }
    }

    /// <summary>The cells within reach of a line, with their distances from it. A cell comes once for each piece that it is near.</summary>
    internal IEnumerable<(int Cell, double Distance)> CellsAlong(IEnumerable<Vec2> line, double reach)
    {
        var self = this;
        return from piece in line.Zip(line.Skip(1))
               from cell in self.CellsIn(Bounds.Of([piece.First, piece.Second]).Grown(reach))
               let distance = Polyline.DistanceToSegment(cell.Centre, piece.First, piece.Second)
               where distance <= reach
               select (cell.Cell, distance);
    }

    internal int ColumnAt(double x) => Math.Clamp((int)((x - First.X) / CellSize + 0.5), 0, Columns - 1);

    internal int RowAt(double y) => Math.Clamp((int)((y - First.Y) / CellSize + 0.5), 0, Rows - 1);
}
