namespace Cityloom.Systems;

/// <summary>The roads that were drawn between the stages of a method. Streets are planned round them, and they stay as drawn.</summary>
/// <remarks>
/// A plan may close, demote or round off its copy of such a road like any street. So the copy is never written: the road itself is,
/// with a junction wherever a street of the plan ends on it.
/// </remarks>
internal sealed class DrawnRoads
{
    /// <summary>What lies within so many metres of a drawn road is on it.</summary>
    private const double Tolerance = 0.1;

    private readonly StreetPlan plan;
    private readonly RoadIndex roads;
    private readonly RoadMeetings meetings = new();

    private DrawnRoads(StreetSite site, Entity[] drawn)
    {
        plan = site.Plan;
        roads = new RoadIndex(site.City, drawn);
    }

    /// <returns>Null if the city has none.</returns>
    public static DrawnRoads? Of(StreetSite site)
    {
        var drawn = site.City.World.GetEntities(new QueryDescription().WithAll<Road, Drawn>());
        return drawn.Length == 0 ? null : new DrawnRoads(site, drawn);
    }

    /// <summary>Copies into the plan those that it does not have yet.</summary>
    public void AddToPlan()
    {
        foreach (var piece in roads.Pieces)
        {
            if (!IsInPlan(piece))
                Draw(piece);
        }
    }

    /// <summary>Whether an edge of the plan is the copy of one.</summary>
    public bool Cover(HalfEdge edge) =>
        IsOnOne(plan.Start(edge)) && IsOnOne(plan.End(edge)) && IsOnOne(plan.Start(edge).Toward(plan.End(edge), 0.5));

    /// <summary>Lets a street end at a place, if that is on one.</summary>
    /// <returns>Where exactly the street must end.</returns>
    public Vec2? Meet(Vec2 place)
    {
        if (roads.Nearest(place, Tolerance) is not { } number)
            return null;
        var piece = roads.Pieces[number];
        var corner = place.DistanceTo(piece.From) < place.DistanceTo(piece.To) ? piece.From : piece.To;
        if (corner.DistanceTo(place) < 2 * Tolerance)
            return corner;
        var meeting = piece.NearestTo(place);
        meetings.Add(number, meeting);
        return meeting;
    }

    public void CopyTo(RoadNetwork network)
    {
        foreach (var line in roads.Lines)
            network.Add(meetings.Through(line), line.Rank, line.Source);
    }

    private bool IsOnOne(Vec2 place) => roads.Nearest(place, Tolerance) is not null;

    private bool IsInPlan(RoadPiece piece) =>
        ((double[])[0.2, 0.5, 0.8]).All(share => plan.Nearest(piece.From.Toward(piece.To, share), Tolerance) is not null);

    /// <summary>Unlike a planned line, it does not bend to pass through a junction.</summary>
    private void Draw(RoadPiece piece)
    {
        var heading = (piece.To - piece.From).Unit;
        var at = VertexAt(piece.From);
        var end = VertexAt(piece.To);
        for (var from = piece.From; at != end;)
        {
            var crossing = plan.Cast(from, piece.To);
            bool isLast = crossing is null || (piece.To - crossing.Value.Point).Dot(heading) < Tolerance;
            var next = isLast ? end : plan.VertexAt(crossing!.Value, Tolerance / 2);
            if (next != at)
                plan.Connect(at, next, (Way)piece.Rank);
            at = next;
            from = crossing?.Point ?? piece.To;
        }
    }

    private Vertex VertexAt(Vec2 place) =>
        plan.Nearest(place, Tolerance / 2) is { } spot ? plan.VertexAt(spot, Tolerance / 2) : plan.AddVertex(place);
}
