namespace Cityloom.Systems;

/// <summary>The city's roads and those added to them, as straight pieces that can be searched.</summary>
internal sealed class RoadEdits
{
    /// <summary>The end of a new road is moved this many metres at most, onto a road and then onto a bend or a junction of it.</summary>
    private const double Snap = 3;

    /// <summary>Near water a road is cut into pieces of this many metres, so that a bridge starts at the bank.</summary>
    private const double ShorePiece = 12;

    private readonly CityLayout city;
    private readonly Site site;
    private readonly List<(Vec2 From, Vec2 To, int Source)> pieces = [];
    private readonly List<(RoadSource Source, RoadClass Rank)> sources = [];
    private readonly Dictionary<(RoadSource, RoadClass), int> newSources = [];
    private readonly List<Vec2[]> added = [];
    private readonly List<int> cells = [];
    private SegmentGrid grid;

    public RoadEdits(CityLayout city, Site site)
    {
        (this.city, this.site) = (city, site);
        grid = new SegmentGrid(site.Bounds, 0);
        Load();
    }

    public RoadPoint? Nearest(Vec2 place, double reach, Func<RoadClass, bool>? accepts)
    {
        if (NearestPiece(place, reach, accepts) is not var (piece, point))
            return null;
        var (from, to, source) = pieces[piece];
        return new RoadPoint(point, (to - from).Unit, sources[source].Rank, sources[source].Source.Entity);
    }

    public bool Add(ReadOnlySpan<Vec2> given, RoadClass rank, int year)
    {
        if (given.Length < 2 || !Enum.IsDefined(rank))
            throw new ArgumentException("A road needs two points or more, and one of the four ranks.");
        if (Surveyed(given) is not { } line)
            return false;

        Vec2? start = Snapped(line[0]), end = Snapped(line[^1]);
        (line[0], line[^1]) = (start ?? line[0], end ?? line[^1]);
        bool joins = pieces.Count == 0 || (start ?? end) is not null
            || line.Zip(line.Skip(1)).Any(piece => Crosses(piece.First, piece.Second));
        if (!joins || Polyline.Length(line) < 1)
            return false;

        foreach (var meeting in new[] { start, end }.OfType<Vec2>())
            SplitAt(meeting);
        var source = (new RoadSource(null, year), rank);
        if (newSources.TryAdd(source, sources.Count))
            sources.Add(source);
        AddPieces(line, newSources[source]);
        added.Add(line);
        return true;
    }

    /// <returns>The lines that were added.</returns>
    public List<Vec2[]> Commit()
    {
        List<Vec2[]> lines = [.. added];
        if (lines.Count == 0)
            return lines;

        var network = new RoadNetwork(city, 2 * pieces.Count);
        foreach (var (from, to, source) in pieces)
            network.Add([from, to], sources[source].Rank, source);
        RoadWriter.Write(city, network, sources.ConvertAll(one => one.Source));
        Load();
        return lines;
    }

    private void Load()
    {
        pieces.Clear();
        sources.Clear();
        newSources.Clear();
        added.Clear();
        grid = new SegmentGrid(site.Bounds, 4 * city.World.Count<Road>());
        foreach (var entity in city.World.Having<Road>())
        {
            AddPieces(city.World.Get<Centreline>(entity).Points, sources.Count);
            sources.Add((new RoadSource(entity, null), city.World.Get<Road>(entity).Class));
        }
    }

    private void AddPieces(ReadOnlySpan<Vec2> line, int source)
    {
        for (int i = 1; i < line.Length; i++)
        {
            grid.FindCells(LatticePoint.Nearest(line[i - 1]), LatticePoint.Nearest(line[i]), cells);
            foreach (int cell in cells)
                grid.Add(cell, pieces.Count);
            pieces.Add((line[i - 1], line[i], source));
        }
    }

    /// <summary>The line on the lattice and with a point at each bank, or null if no road can follow it.</summary>
    private Vec2[]? Surveyed(ReadOnlySpan<Vec2> given)
    {
        var terrain = site.Terrain;
        foreach (var point in given)
        {
            if (!site.Bounds.Contains(point))
                return null;
        }
        if (terrain.ShoreDistanceAt(given[0]) < 0 || terrain.ShoreDistanceAt(given[^1]) < 0)
            return null;

        List<Vec2> line = [given[0]];
        for (int i = 1; i < given.Length; i++)
        {
            var probes = Polyline.Resample([given[i - 1], given[i]], ShorePiece);
            bool IsWet(int probe) => terrain.ShoreDistanceAt(probes[probe]) < ShorePiece / 2;
            for (int probe = 1; probe < probes.Length; probe++)
            {
                var cell = terrain.CellAt(probes[probe]);
                if (!cell.Surveyed || (cell.Water == WaterKind.Sea && terrain.ShoreDistanceAt(probes[probe]) < 0))
                    return null;
                if (probe == probes.Length - 1 || (!IsWet(probe) && (IsWet(probe - 1) || IsWet(probe + 1))))
                    line.Add(probes[probe]);
            }
        }
        return [.. line.Select(point => LatticePoint.Nearest(point).Metres)];
    }

    private Vec2? Snapped(Vec2 end)
    {
        if (NearestPiece(end, Snap, null) is not var (piece, point))
            return null;
        var (from, to, _) = pieces[piece];
        var corner = point.DistanceTo(from) < point.DistanceTo(to) ? from : to;
        return corner.DistanceTo(end) <= Snap ? corner : LatticePoint.Nearest(point).Metres;
    }

    /// <summary>Bends the road through the place, since rounding could otherwise leave a gap of a centimetre.</summary>
    private void SplitAt(Vec2 meeting)
    {
        int piece = NearestPiece(meeting, Snap, null)!.Value.Piece;
        var (from, to, source) = pieces[piece];
        if (meeting == from || meeting == to)
            return;
        pieces[piece] = (from, meeting, source);
        AddPieces([meeting, to], source);
    }

    private (int Piece, Vec2 Point)? NearestPiece(Vec2 place, double reach, Func<RoadClass, bool>? accepts)
    {
        (int, Vec2)? nearest = null;
        reach = Math.Min(reach, place.Length + 2 * (site.Bounds.Width + site.Bounds.Height));
        grid.FindCells(Bounds.Around(place, reach), cells);
        foreach (int piece in PiecesInCells())
        {
            var (from, to, source) = pieces[piece];
            var point = from.Toward(to, Polyline.NearestFraction(place, from, to));
            if (point.DistanceTo(place) is var distance && distance <= reach && accepts?.Invoke(sources[source].Rank) != false)
                (nearest, reach) = ((piece, point), Math.BitDecrement(distance));
        }
        return nearest;
    }

    private bool Crosses(Vec2 start, Vec2 end)
    {
        grid.FindCells(LatticePoint.Nearest(start), LatticePoint.Nearest(end), cells);
        return PiecesInCells().Any(piece => Polyline.Cross(start, end, pieces[piece].From, pieces[piece].To));
    }

    private IEnumerable<int> PiecesInCells()
    {
        foreach (int cell in cells)
        {
            for (int entry = grid.FirstEntry(cell); entry != 0;)
            {
                (int piece, entry) = grid.Entry(entry);
                yield return piece;
            }
        }
    }
}
