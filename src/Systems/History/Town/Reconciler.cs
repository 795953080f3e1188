namespace Cityloom.Systems;

/// <summary>Lets a history go on after others have changed what it published, by bringing its streets into line with the roads.</summary>
/// <remarks>Its queue, its quarters and its traffic stay. If no road has changed, it grows exactly as it would have alone.</remarks>
internal sealed class Reconciler(GrowingTown town)
{
    /// <summary>A piece of road stands in for a street that lay within so many metres. From 5 to 20.</summary>
    private const double SameStreet = 10;

    /// <summary>Ground that others have added is town within so many metres of their roads. From 50 to 300.</summary>
    private const double OthersGround = 150;

    private readonly StreetMap map = town.Map;
    private readonly StreetPlan plan = town.Map.Plan;

    /// <summary>Whether a history has grown this city toward the same neighbours, and left all that it needs to go on.</summary>
    public static bool CanGoOn(World world, NeighbourChoice neighbours) =>
        world.Count<InheritedGround>() > 0 && world.Count<Road>() > 0 && world.First<Chronicle>()?.Neighbours == $"{neighbours}";

    public void TakeInChanges()
    {
        var unclaimed = PiecesOfRoads();
        var changed = ClaimStreets(unclaimed);
        if (changed.Count + unclaimed.Count == 0)
            return;

        var pieces = unclaimed.Values.OrderBy(piece => (piece.Road.Id, piece.Number)).ToList();
        var lost = changed.ToHashSet();
        var successors = pieces.ConvertAll(piece => SuccessorTo(piece, lost));
        changed.ForEach(map.Demolish);
        var drawn = Draw(pieces, successors);
        LeaveScars(changed);
        KeepCentreOnAStreet();
        TakeInStrangers([.. drawn.Where((_, piece) => successors[piece] is null)]);
    }

    private static (LatticePoint, LatticePoint) KeyOf(Vec2 from, Vec2 to)
    {
        var one = LatticePoint.Nearest(from);
        var other = LatticePoint.Nearest(to);
        return (one.X, one.Y).CompareTo((other.X, other.Y)) < 0 ? (one, other) : (other, one);
    }

    private Dictionary<(LatticePoint, LatticePoint), Piece> PiecesOfRoads()
    {
        var pieces = new Dictionary<(LatticePoint, LatticePoint), Piece>();
        foreach (var (road, line) in town.World.All<Road, Centreline>())
        {
            for (int i = 1; i < line.Points.Length; i++)
                pieces[KeyOf(line.Points[i - 1], line.Points[i])] = new Piece(road, i, line.Points[i - 1], line.Points[i]);
        }

        return pieces;
    }

    /// <summary>Gives each street that stands as it was published the id of its road, and takes its pieces off the list.</summary>
    /// <returns>The streets that do not.</returns>
    private List<HalfEdge> ClaimStreets(Dictionary<(LatticePoint, LatticePoint), Piece> unclaimed)
    {
        foreach (HalfEdge edge in plan.Edges)
            map.StreetOn(edge).Road = null;

        var courses = new StreetCourses(town);
        var changed = new List<HalfEdge>();
        foreach (HalfEdge edge in courses.Reachable())
        {
            var street = map.StreetOn(edge);
            var line = courses.LineOf(edge);
            var keys = line.Zip(line.Skip(1), KeyOf).ToList();
            bool Stands((LatticePoint, LatticePoint) key) =>
                unclaimed.TryGetValue(key, out var piece) && piece.Road.Class == street.Rank && piece.Road.Width == street.Width;
            if (!keys.TrueForAll(Stands))
            {
                changed.Add(edge);
                continue;
            }

            map.StreetOn(edge).Road = unclaimed[keys[0]].Road.Id;
            keys.ForEach(key => unclaimed.Remove(key));
        }

        return changed;
    }

    /// <summary>What is left of a street that was split or widened keeps its year and its traffic.</summary>
    private Street? SuccessorTo(Piece piece, HashSet<HalfEdge> lost)
    {
        if (plan.Nearest(piece.From.Toward(piece.To, 0.5), SameStreet) is not { } spot || !lost.Contains(spot.Edge.Forward))
            return null;
        return map.StreetOn(spot.Edge) with { Rank = piece.Road.Class, Width = piece.Road.Width, Road = piece.Road.Id, Bow = 0 };
    }

    private List<HalfEdge> Draw(List<Piece> pieces, List<Street?> successors)
    {
        // Two crossings may share a place, and the one that has streets is the one that counts.
        var vertices = new Dictionary<LatticePoint, Vertex>();
        foreach (Vertex vertex in plan.Vertices.OrderBy(vertex => plan.StreetsAt(vertex) > 0))
            vertices[LatticePoint.Nearest(plan.Point(vertex))] = vertex;

        Vertex VertexAt(Vec2 point)
        {
            if (!vertices.TryGetValue(LatticePoint.Nearest(point), out Vertex vertex))
                vertices[LatticePoint.Nearest(point)] = vertex = map.AddPoint(point);
            return vertex;
        }

        var drawn = new List<HalfEdge>();
        foreach (var (piece, successor) in pieces.Zip(successors))
        {
            var street = successor ?? Inheritance.StreetOf(piece.Road, town.Year - 1);
            drawn.Add(map.Connect(VertexAt(piece.From), VertexAt(piece.To), street));
        }

        return drawn;
    }

    /// <summary>Where nothing has taken a street's place, its ends try to mend the gap.</summary>
    private void LeaveScars(List<HalfEdge> demolished)
    {
        foreach (HalfEdge half in demolished.SelectMany(edge => new[] { edge, edge.Twin }))
        {
            var near = plan.Start(half) + plan.Direction(half) * Math.Min(plan.Length(half) / 2, SameStreet);
            if (plan.StreetsAt(plan.From(half)) == 0 || plan.Nearest(near, Math.Min(plan.Length(half) / 2, SameStreet) / 2) is not null)
                continue;
            map.CrossingAt(plan.From(half)).Scar = plan.Direction(half);
            town.Frontier.AddScar(plan.From(half));
        }
    }

    private void KeepCentreOnAStreet()
    {
        var centre = plan.Point(town.Centre);
        var standing = plan.HalfEdges.Where(edge => plan.IsStreet(edge) && map.StreetOn(edge).Road is not null).Select(plan.From);
        town.Record.Centre = standing.MinBy(vertex => plan.Point(vertex).DistanceTo(centre)).Index;
    }

    /// <summary>The town grows on from others' roads, and their ground does not count toward its own growth.</summary>
    private void TakeInStrangers(HalfEdge[] strangers)
    {
        if (strangers.Length == 0)
            return;

        var lines = strangers.Select(edge => Polyline.Resample([plan.Start(edge), plan.End(edge)], OthersGround / 2));
        var along = new PointIndex([.. lines.SelectMany(line => line)], OthersGround);
        var own = new ShapeIndex(town.Cover.Outline().Rings);
        double before = town.Cover.Area;
        town.Cover.Inherit(place => along.AnyWithin(place, OthersGround) && !own.Contains(place));
        town.Record.WantedArea += town.Cover.Area - before;
        Inheritance.OpenTheEdge(town, strangers);
    }

    /// <summary>A straight piece of a road, with its number along it.</summary>
    private readonly record struct Piece(Road Road, int Number, Vec2 From, Vec2 To);
}
