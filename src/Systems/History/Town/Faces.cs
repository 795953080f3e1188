namespace Cityloom.Systems;

/// <summary>What lies to one side of a street (Beneš, sections 4.2.6 and 4.2.7).</summary>
internal enum FaceState
{
    /// <summary>The country, a face with water in it, or one too large to be a block.</summary>
    Open,

    /// <summary>A block with a crossing that may still grow.</summary>
    Active,

    Final,
}

/// <summary>Tells the faces of the street plan apart by walking round them, so that none need be kept up to date.</summary>
internal sealed class Faces(GrowingTown town)
{
    /// <summary>
    /// A larger face is a "bad block", in square metres. From 50,000 to 300,000; the paper's 95 m² is smaller than any block.
    /// </summary>
    private const double LargestBlock = 120_000;

    /// <summary>A face with a longer outline is open, in metres. From 1,500 to 4,000.</summary>
    private const double LongestPerimeter = 2400;

    /// <param name="first">A half-edge.</param>
    /// <param name="largest">The square metres above which a face counts as open, if not those of a bad block.</param>
    public FaceState LeftOf(HalfEdge first, double? largest = null)
    {
        var plan = town.Map.Plan;
        double scale = town.BlockScale;
        var origin = plan.Start(first);
        var sum = default(Vec2);
        double perimeter = 0;
        double twiceArea = 0;
        int corners = 0;
        HalfEdge edge = first;
        do
        {
            perimeter += plan.Length(edge);
            sum += plan.Start(edge);
            corners++;
            twiceArea += (plan.Start(edge) - origin).Cross(plan.End(edge) - origin);
            if (perimeter > LongestPerimeter * scale)
                return FaceState.Open;
            edge = plan.Next(edge);
        }
        while (edge != first);

        if (twiceArea <= 1 || twiceArea > 2 * (largest ?? LargestBlock * scale * scale) || town.Ground.ShoreAt(sum / corners) < 0)
            return FaceState.Open;
        var state = FaceState.Final;
        do
        {
            if (town.Map.IsBridge(edge))
                return FaceState.Open;
            state = town.Map.CrossingAt(plan.From(edge)).Due is null ? state : FaceState.Active;
            edge = plan.Next(edge);
        }
        while (edge != first);
        return state;
    }

    /// <summary>Whether a street has room to be widened, as it has unless there are blocks on both its sides.</summary>
    public bool IsRebuildable(HalfEdge edge) =>
        !town.Cover.Covers(town.Map.Plan.Start(edge.Forward)) || LeftOf(edge) == FaceState.Open
            || LeftOf(edge.Twin) == FaceState.Open;

    public bool BordersOpenLand(Vertex vertex, double? largest = null)
    {
        foreach (HalfEdge arm in town.Map.Plan.ArmsOf(vertex))
        {
            if (LeftOf(arm, largest) == FaceState.Open)
                return true;
        }

        return false;
    }
}
