using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>A road in a <see cref="RoadIndex"/>.</summary>
/// <param name="Source">Its entity, or the year of a road that is not yet written.</param>
/// <param name="Rank">Its rank.</param>
/// <param name="Points">Its centreline.</param>
/// <param name="FirstPiece">The number of its first straight piece; the others follow.</param>
internal readonly record struct RoadLine(RoadSource Source, RoadClass Rank, Vec2[] Points, int FirstPiece);

/// <summary>A straight piece of a road.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end.</param>
/// <param name="Line">The number of its road in the index.</param>
/// <param name="Rank">Its road's rank.</param>
/// <param name="Reach">From the centreline to the back of the pavement, in metres.</param>
/// <param name="IsGone">Whether it has been taken out.</param>
internal readonly record struct RoadPiece(Vec2 From, Vec2 To, int Line, RoadClass Rank, double Reach, bool IsGone = false)
{
    public Bounds Bounds => new(
        double.MinNative(From.X, To.X), double.MinNative(From.Y, To.Y), double.MaxNative(From.X, To.X), double.MaxNative(From.Y, To.Y));

    public Vec2 NearestTo(Vec2 place) => From.Toward(To, Polyline.NearestFraction(place, From, To));
}

/// <summary>A city's roads as straight pieces that can be found by place. Any number of threads may search it at once.</summary>
internal sealed class RoadIndex
{
    /// <summary>Room for so many more lines and pieces spares a small edit the copying of them all.</summary>
    private const int SpareRoom = 512;

    /// <summary>The cells of the latest search on each thread.</summary>
    [ThreadStatic]
    private static List<int>? searched;

    private readonly List<RoadLine> lines;
    private readonly List<RoadPiece> pieces;
    private readonly SegmentGrid grid;
    private readonly Bounds map;
    private readonly double pavement;

    /// <param name="city">The city.</param>
    /// <param name="roads">The roads to start with; by default all.</param>
    public RoadIndex(CityLayout city, Entity[]? roads = null)
    {
        var world = city.World;
        roads ??= world.Having<Road>();
        int count = roads.Sum(road => world.Get<Centreline>(road).Points.Length - 1);
        map = city.Terrain!.Layout.Bounds;
        pavement = city.Model.Roads.Pavement;
        lines = new List<RoadLine>(roads.Length + SpareRoom);
        pieces = new List<RoadPiece>(count + SpareRoom);
        grid = new SegmentGrid(map, count);
        foreach (var road in roads)
            Add(world, road);
    }

    /// <summary>The largest <see cref="RoadPiece.Reach"/>.</summary>
    public double WidestReach { get; private set; }

    /// <summary>All the pieces by number, with those that are gone.</summary>
    public ReadOnlySpan<RoadPiece> Pieces => CollectionsMarshal.AsSpan(pieces);

    public ReadOnlySpan<RoadLine> Lines => CollectionsMarshal.AsSpan(lines);

    /// <summary>From the centreline of a road of some width to the back of its pavement, in metres.</summary>
    public static double ReachOf(double width, double pavement) =>
        Math.Round(width * LatticePoint.PerMetre) / LatticePoint.PerMetre / 2 + pavement;

    public void Add(World world, Entity entity)
    {
        var road = world.Get<Road>(entity);
        Add(new RoadSource(entity, Year: null), road.Class, road.Width, world.Get<Centreline>(entity).Points);
    }

    /// <returns>The number of the line.</returns>
    public int Add(RoadSource source, RoadClass rank, float width, Vec2[] points)
    {
        double reach = ReachOf(width, pavement);
        WidestReach = Math.Max(WidestReach, reach);
        lines.Add(new RoadLine(source, rank, points, pieces.Count));
        var cells = searched ??= [];
        for (int i = 1; i < points.Length; i++)
        {
            grid.FindCells(LatticePoint.Nearest(points[i - 1]), LatticePoint.Nearest(points[i]), cells);
            foreach (int cell in cells)
                grid.Add(cell, pieces.Count);
            pieces.Add(new RoadPiece(points[i - 1], points[i], lines.Count - 1, rank, reach));
        }
        return lines.Count - 1;
    }

    public void Remove(int line)
    {
        foreach (ref var piece in PiecesOf(line))
            piece = piece with { IsGone = true };
    }

    /// <summary>Gives a line another rank and width. Its pieces keep their numbers.</summary>
    public void Change(int line, RoadClass rank, float width)
    {
        double reach = ReachOf(width, pavement);
        WidestReach = Math.Max(WidestReach, reach);
        lines[line] = lines[line] with { Rank = rank };
        foreach (ref var piece in PiecesOf(line))
            piece = piece with { Rank = rank, Reach = reach };
    }

    /// <summary>The number of a road's line. Ask before its centreline changes.</summary>
    public int LineOf(World world, Entity road)
    {
        foreach (int piece in Within(Bounds.Around(world.Get<Centreline>(road).Points[0], 0)))
        {
            if (lines[pieces[piece].Line].Source.Entity == road)
                return pieces[piece].Line;
        }
        throw new InvalidOperationException($"Something else has changed road {world.Get<Road>(road).Id}. Make a new editor.");
    }

    /// <summary>Whether a road that has been written starts or ends at a place.</summary>
    public bool HasEndAt(Vec2 place) => Within(Bounds.Around(place, 0)).Select(piece => lines[pieces[piece].Line])
        .Any(line => line.Source.Entity is not null && (line.Points[0] == place || line.Points[^1] == place));

    /// <summary>The pieces whose bounds reach into a rectangle, each once, by number.</summary>
    public List<int> Within(Bounds box)
    {
        var found = new List<int>();
        foreach (int piece in Around(box))
        {
            if (!pieces[piece].IsGone && pieces[piece].Bounds.Overlaps(box))
                found.Add(piece);
        }
        found.Sort();
        int distinct = 0;
        for (int i = 0; i < found.Count; i++)
        {
            if (i == 0 || found[i] != found[i - 1])
                found[distinct++] = found[i];
        }
        CollectionsMarshal.SetCount(found, distinct);
        return found;
    }

    /// <summary>The pieces that may lie in a rectangle, with repeats and those that are gone. Read them before the next search.</summary>
    public SegmentGrid.Search Around(Bounds box) => grid.Around(box, searched ??= []);

    /// <summary>The same for those that may meet a segment.</summary>
    public SegmentGrid.Search Along(Vec2 from, Vec2 to) =>
        grid.Along(LatticePoint.Nearest(from), LatticePoint.Nearest(to), searched ??= []);

    /// <summary>The number of the nearest piece within so many metres, of any rank or of those that a filter accepts.</summary>
    public int? Nearest(Vec2 place, double reach, Func<RoadClass, bool>? accepts = null)
    {
        // The filter is asked first, since it may search too.
        Span<bool> isWanted = stackalloc bool[(int)RoadClass.Local + 1];
        for (int rank = 0; rank < isWanted.Length; rank++)
            isWanted[rank] = accepts?.Invoke((RoadClass)rank) != false;

        int? nearest = null;
        reach = Math.Min(reach, place.Length + 2 * (map.Width + map.Height));
        foreach (int number in Around(Bounds.Around(place, reach)))
        {
            ref readonly var piece = ref Pieces[number];
            if (piece.IsGone || !isWanted[(int)piece.Rank])
                continue;
            double distance = piece.NearestTo(place).DistanceTo(place);
            if (distance > reach)
                continue;
            nearest = number;
            reach = Math.BitDecrement(distance);
        }
        return nearest;
    }

    private Span<RoadPiece> PiecesOf(int line) =>
        CollectionsMarshal.AsSpan(pieces).Slice(lines[line].FirstPiece, lines[line].Points.Length - 1);
}
