using System.Runtime.InteropServices;

namespace Cityloom.City;

/// <summary>Finds the rectangles that may hold a point, by listing each in the cells of a grid that it touches.</summary>
internal sealed class BoxIndex
{
    private readonly GridLayout grid;
    private readonly List<int>?[] cells;

    /// <param name="boxes">The rectangles, with null for a place to skip; results are places in this list.</param>
    public BoxIndex(List<Bounds?> boxes)
    {
        Vec2[] centres = [.. boxes.OfType<Bounds>().Select(box => box.Centre)];
        var area = centres.Length == 0 ? default : Bounds.Of(centres);
        grid = GridLayout.Within(area, 1 + Math.Max(area.Width, area.Height) / Math.Sqrt(1 + centres.Length / 8.0));
        cells = new List<int>?[grid.Count];
        for (int number = 0; number < boxes.Count; number++)
        {
            if (boxes[number] is not var (west, south, east, north))
                continue;
            for (int row = grid.RowAt(south); row <= grid.RowAt(north); row++)
            {
                for (int column = grid.ColumnAt(west); column <= grid.ColumnAt(east); column++)
                    (cells[row * grid.Columns + column] ??= []).Add(number);
            }
        }
    }

    /// <summary>Every rectangle that holds the point, and some that do not.</summary>
    public ReadOnlySpan<int> Near(Vec2 point) => CollectionsMarshal.AsSpan(cells[grid.CellAt(point)]);
}
