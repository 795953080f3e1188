namespace Cityloom.Systems;

/// <summary>The connected parts of a plan's streets, as they are when it is made.</summary>
internal sealed class StreetParts
{
    /// <summary>The part of a vertex that has no street.</summary>
    public const int None = 0;

    public StreetParts(StreetPlan plan)
    {
        var sets = new DisjointSets(plan.VertexCount);
        for (var edge = new HalfEdge(0); edge.Index < plan.HalfEdgeCount; edge = new HalfEdge(edge.Index + 2))
        {
            if (plan.IsStreet(edge))
                sets.Join(plan.From(edge).Index, plan.To(edge).Index);
        }

        // A set is known by its lowest vertex, and that has the part's number from the first time that it is met.
        Owners = new int[plan.VertexCount];
        List<double> lengths = [0];
        for (var edge = new HalfEdge(0); edge.Index < plan.HalfEdgeCount; edge = new HalfEdge(edge.Index + 2))
        {
            if (!plan.IsStreet(edge))
                continue;
            int lowest = sets.Find(plan.From(edge).Index);
            if (Owners[lowest] == None)
            {
                Owners[lowest] = lengths.Count;
                lengths.Add(0);
            }
            Owners[plan.From(edge).Index] = Owners[lowest];
            Owners[plan.To(edge).Index] = Owners[lowest];
            lengths[Owners[lowest]] += plan.Length(edge);
        }
        Lesser = lengths.Count > 2 ? LesserParts(plan, lengths) : [];
    }

    /// <summary>The number of each vertex's part, from 1.</summary>
    public int[] Owners { get; }

    /// <summary>Both halves of the edges of each part but the one that has most street. The one that has least is first.</summary>
    public List<List<HalfEdge>> Lesser { get; }

    private List<List<HalfEdge>> LesserParts(StreetPlan plan, List<double> lengths)
    {
        int[] order = [.. Enumerable.Range(1, lengths.Count - 1).OrderBy(number => lengths[number])];
        var parts = lengths.ConvertAll(_ => new List<HalfEdge>());
        for (var edge = new HalfEdge(0); edge.Index < plan.HalfEdgeCount; edge = new HalfEdge(edge.Index + 2))
        {
            int number = Owners[plan.From(edge).Index];
            if (number != order[^1] && plan.IsStreet(edge))
                parts[number].AddRange(edge, edge.Twin);
        }
        return [.. order[..^1].Select(number => parts[number])];
    }
}
