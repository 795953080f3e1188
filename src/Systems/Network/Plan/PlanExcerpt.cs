using System.Runtime.CompilerServices;

namespace Cityloom.Systems;

/// <summary>A private copy of part of a plan, which one thread may add to while others read the whole.</summary>
/// <remarks>
/// It notes each edge that is added or split, so that the same can be done to the whole later. Nothing else may be changed in it.
/// One excerpt is loaded again and again, and allocates little once it has grown.
/// </remarks>
internal sealed class PlanExcerpt
{
    private const int ExpectedEdges = 4000;

    private readonly StreetPlan whole;
    private readonly Numbering edges = new();
    private readonly Numbering vertices = new();
    private readonly List<PlanChanges.Step> steps = [];
    private Bounds touched;

    /// <param name="whole">The plan to copy from.</param>
    /// <param name="area">Where most of it lies.</param>
    public PlanExcerpt(StreetPlan whole, Bounds area)
    {
        this.whole = whole;
        Plan = new StreetPlan(area, ExpectedEdges) { EdgeAdded = Note };
    }

    public StreetPlan Plan { get; }

    /// <summary>Becomes a copy of some edges of the whole plan, which may be listed more than once.</summary>
    public void Load(List<HalfEdge> wanted)
    {
        edges.Reset(whole.EdgeCount);
        vertices.Reset(whole.VertexCount);
        steps.Clear();
        touched = Bounds.Of([]);
        Plan.Clear();
        foreach (HalfEdge edge in wanted)
            edges.Add(edge.EdgeIndex);
        foreach (int index in edges.Members)
        {
            var edge = new HalfEdge(2 * index);
            Plan.AddLinked(Copy(whole.From(edge)), Copy(whole.To(edge)), whole.WayOf(edge), NextArm(edge), NextArm(edge.Twin));
        }
    }

    /// <summary>The copy of a half-edge of the whole plan, or none.</summary>
    public HalfEdge CopyOf(HalfEdge edge)
    {
        int number = edges.NumberOf(edge.EdgeIndex);
        return number < 0 ? HalfEdge.None : new HalfEdge(2 * number + edge.Index % 2);
    }

    /// <summary>The copy of a vertex of the whole plan, or none.</summary>
    public Vertex CopyOf(Vertex vertex) => new(vertices.NumberOf(vertex.Index));

    /// <summary>What has been done since it was loaded. The result does not depend on the excerpt, which may be loaded again.</summary>
    public PlanChanges Changes()
    {
        var newPoints = new Vec2[Plan.VertexCount - vertices.Members.Count];
        for (int i = 0; i < newPoints.Length; i++)
            newPoints[i] = Plan.Point(new Vertex(vertices.Members.Count + i));
        return new PlanChanges([.. steps], newPoints, [.. vertices.Members], [.. edges.Members], touched);
    }

    private void Note(HalfEdge edge, HalfEdge splitFrom)
    {
        steps.Add(new PlanChanges.Step(Plan.From(edge), Plan.To(edge), Plan.WayOf(edge), splitFrom));
        touched = touched.Union(Bounds.Of([Plan.Start(splitFrom.Exists ? splitFrom : edge), Plan.End(edge)]));
    }

    private Vertex Copy(Vertex vertex) => vertices.Add(vertex.Index) ? Plan.AddVertex(whole.Point(vertex)) : CopyOf(vertex);

    /// <summary>The copy of the next arm clockwise that has one.</summary>
    private HalfEdge NextArm(HalfEdge arm)
    {
        HalfEdge copy = HalfEdge.None;
        while (!copy.Exists)
        {
            arm = whole.Next(arm.Twin);
            copy = CopyOf(arm);
        }
        return copy;
    }

    /// <summary>Numbers some of the integers below a limit from 0, and is emptied at no cost (a sparse set).</summary>
    private sealed class Numbering
    {
        /// <summary>An entry counts only if the list of members agrees with it.</summary>
        private int[] numbers = [];

        public List<int> Members { get; } = [];

        public void Reset(int limit)
        {
            Members.Clear();
            if (numbers.Length < limit)
                numbers = new int[2 * limit];
        }

        /// <returns>Whether it is new.</returns>
        public bool Add(int member)
        {
            if (NumberOf(member) >= 0)
                return false;
            numbers[member] = Members.Count;
            Members.Add(member);
            return true;
        }

        /// <returns>Its number, or -1.</returns>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int NumberOf(int member)
        {
            int number = numbers[member];
            return number < Members.Count && Members[number] == member ? number : -1;
        }
    }
}
