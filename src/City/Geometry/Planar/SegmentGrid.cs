namespace Cityloom.City;

/// <summary>Remembers which segments pass through, or within a lattice step of, each cell of a grid.</summary>
internal sealed class SegmentGrid
{
    /// <summary>Cells are 2^13 cm, about 82 m: a few times the length of a usual segment.</summary>
    private const int CellBits = 13;

    private readonly LatticePoint corner;
    private readonly int columns;
    private readonly int rows;

    // A linked list a cell, in two arrays. Entry 0 ends a list.
    private readonly int[] firstEntry;
    private (int Segment, int Next)[] entries;
    private int entryCount = 1;

    /// <param name="area">Where most segments lie. Those outside are kept in the outermost cells.</param>
    /// <param name="expectedSegments">How many to make room for.</param>
    public SegmentGrid(Bounds area, int expectedSegments)
    {
        corner = LatticePoint.Nearest(new Vec2(area.West, area.South));
        columns = ((int)(area.Width * LatticePoint.PerMetre) >> CellBits) + 1;
        rows = ((int)(area.Height * LatticePoint.PerMetre) >> CellBits) + 1;
        firstEntry = new int[columns * rows];
        entries = new (int, int)[2 * expectedSegments + 16];
    }

    public int CellCount => firstEntry.Length;

    public int FirstEntry(int cell) => firstEntry[cell];

    public (int Segment, int Next) Entry(int entry) => entries[entry];

    public void Clear()
    {
        Array.Clear(firstEntry);
        entryCount = 1;
    }

    public void Add(int cell, int segment)
    {
        if (entryCount == entries.Length)
            Array.Resize(ref entries, 2 * entryCount);
        entries[entryCount] = (segment, firstEntry[cell]);
        firstEntry[cell] = entryCount++;
    }

    /// <summary>Replaces the list's content with the cells along a segment.</summary>
    public void FindCells(LatticePoint a, LatticePoint b, List<int> cells)
    {
        cells.Clear();
        if (a.Y > b.Y)
            (a, b) = (b, a);
        int south = Row(a.Y - 1);
        int north = Row(b.Y + 1);
        for (int row = south; row <= north; row++)
        {
            int enters = a.X;
            int leaves = b.X;
            if (north - south > 1)
            {
                enters = row == south ? a.X : XAt(a, b, corner.Y + (row << CellBits) - 1);
                leaves = row == north ? b.X : XAt(a, b, corner.Y + ((row + 1) << CellBits) + 1);
            }
            int east = Column(Math.Max(enters, leaves) + 2);
            for (int column = Column(Math.Min(enters, leaves) - 2); column <= east; column++)
                cells.Add(row * columns + column);
        }
    }

    /// <summary>Replaces the list's content with the cells that a rectangle touches.</summary>
    public void FindCells(Bounds box, List<int> cells)
    {
        cells.Clear();
        var low = LatticePoint.Nearest(new Vec2(box.West, box.South));
        var high = LatticePoint.Nearest(new Vec2(box.East, box.North));
        for (int row = Row(low.Y); row <= Row(high.Y); row++)
        {
            for (int column = Column(low.X); column <= Column(high.X); column++)
                cells.Add(row * columns + column);
        }
    }

    /// <summary>The segments in the cells along another, some of them twice. The list is used for the cells.</summary>
    public Search Along(LatticePoint a, LatticePoint b, List<int> cells)
    {
        FindCells(a, b, cells);
        return new Search(this, cells);
    }

    /// <summary>The same for the cells that a rectangle touches.</summary>
    public Search Around(Bounds box, List<int> cells)
    {
        FindCells(box, cells);
        return new Search(this, cells);
    }

    private static int XAt(LatticePoint a, LatticePoint b, int y) =>
        (int)(a.X + ((long)b.X - a.X) * (Math.Clamp(y, a.Y, b.Y) - a.Y) / (b.Y - a.Y));

    private int Column(int x) => Math.Clamp((x - corner.X) >> CellBits, 0, columns - 1);

    private int Row(int y) => Math.Clamp((y - corner.Y) >> CellBits, 0, rows - 1);

    /// <summary>Goes through the segments of some cells in a foreach, and allocates nothing.</summary>
    public ref struct Search(SegmentGrid grid, List<int> cells)
    {
        private int nextCell;
        private int entry;

        public int Current { get; private set; }

        public readonly Search GetEnumerator() => this;

        public bool MoveNext()
        {
            while (entry == 0)
            {
                if (nextCell == cells.Count)
                    return false;
                entry = grid.firstEntry[cells[nextCell++]];
            }
            (Current, entry) = grid.entries[entry];
            return true;
        }
    }
}
