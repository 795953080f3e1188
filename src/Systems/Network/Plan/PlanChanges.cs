namespace Cityloom.Systems;

/// <summary>The edges that were added to a <see cref="PlanExcerpt"/> or split in it, to be made again in the whole plan.</summary>
/// <param name="steps">One for each new edge of the excerpt, in order.</param>
/// <param name="newPoints">The places of its new vertices, in order.</param>
/// <param name="oldVertices">The whole plan's number for each vertex that the excerpt started with.</param>
/// <param name="oldEdges">The same for its edges.</param>
/// <param name="touched">Holds every vertex that gains an edge, and both ends of every edge that is split.</param>
internal sealed class PlanChanges(PlanChanges.Step[] steps, Vec2[] newPoints, int[] oldVertices, int[] oldEdges, Bounds touched)
{
    /// <summary>A point lies on an edge if it is within so many metres.</summary>
    private const double OnEdge = 0.01;

    private Vertex firstVertex;
    private HalfEdge firstEdge;

    private Bounds Touched => touched;

    /// <summary>Makes the changes of several excerpts, numbered in their order. <see cref="StreetPlan.EdgeAdded"/> hears of each.</summary>
    /// <remarks>The excerpts' new edges must keep well apart, but two of them may split the same long edge.</remarks>
    public static void Apply(PlanChanges[] all, StreetPlan whole, int threads)
    {
        foreach (var changes in all)
            changes.Reserve(whole);
        bool[] isAlone = Array.ConvertAll(all, one => !Array.Exists(all, other => other != one && other.Touched.Overlaps(one.Touched)));
        Workers.For(threads, all.Length, number =>
        {
            if (isAlone[number])
                all[number].Link(whole, isAlone: true);
        });
        for (int number = 0; number < all.Length; number++)
        {
            if (!isAlone[number])
                all[number].Link(whole, isAlone: false);
            all[number].Announce(whole);
        }
    }

    /// <summary>What a half-edge of the excerpt is in the whole plan, once the changes are made.</summary>
    public HalfEdge InWhole(HalfEdge edge) => edge.EdgeIndex < oldEdges.Length
        ? new HalfEdge(2 * oldEdges[edge.EdgeIndex] + edge.Index % 2)
        : new HalfEdge(firstEdge.Index + edge.Index - 2 * oldEdges.Length);

    /// <summary>The same for a vertex.</summary>
    public Vertex InWhole(Vertex vertex) =>
        new(vertex.Index < oldVertices.Length ? oldVertices[vertex.Index] : firstVertex.Index + vertex.Index - oldVertices.Length);

    /// <summary>The piece of an edge that a point lies on, which is another if some other excerpt has split the edge first.</summary>
    private static HalfEdge PieceAt(StreetPlan whole, HalfEdge edge, Vec2 point)
    {
        if (Polyline.DistanceToSegment(point, whole.Start(edge), whole.End(edge)) <= OnEdge)
            return edge;
        HalfEdge piece = whole.Nearest(point, OnEdge)?.Edge ?? edge;
        return whole.Direction(piece).Dot(whole.Direction(edge)) > 0 ? piece : piece.Twin;
    }

    private void Reserve(StreetPlan whole)
    {
        firstVertex = whole.ReserveVertices(newPoints.Length);
        firstEdge = whole.ReserveEdges(steps.Length);
    }

    private void Link(StreetPlan whole, bool isAlone)
    {
        for (int i = 0; i < newPoints.Length; i++)
            whole.Place(new Vertex(firstVertex.Index + i), newPoints[i]);
        for (int i = 0; i < steps.Length; i++)
        {
            var step = steps[i];
            var edge = new HalfEdge(firstEdge.Index + 2 * i);
            Vertex from = InWhole(step.From);
            if (!step.SplitFrom.Exists)
                whole.LinkNew(edge, from, InWhole(step.To), step.Way);
            else if (isAlone)
                whole.LinkRest(edge, InWhole(step.SplitFrom), from);
            else
                whole.LinkRest(edge, PieceAt(whole, InWhole(step.SplitFrom), whole.Point(from)), from);
        }
    }

    private void Announce(StreetPlan whole)
    {
        for (int i = 0; i < steps.Length; i++)
        {
            HalfEdge splitFrom = steps[i].SplitFrom;
            whole.Announce(new HalfEdge(firstEdge.Index + 2 * i), splitFrom.Exists ? InWhole(splitFrom) : HalfEdge.None);
        }
    }

    /// <summary>A new edge, in the numbers of the excerpt. If it was split from another, it starts at the new vertex.</summary>
    internal readonly record struct Step(Vertex From, Vertex To, Way Way, HalfEdge SplitFrom);
}
