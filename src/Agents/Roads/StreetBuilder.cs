namespace Cityloom.Agents;

/// <summary>Checks a road against the local constraints, and lays it.</summary>
internal sealed class StreetBuilder(Town town)
{
    /// <summary>The patches that a street keeps from other roads away from its ends, to leave room for lots. From 3 to 5.</summary>
    private const double Clearance = 4.1;

    /// <summary>Near an end, the clearance grows by this much for each patch from the end (0.5 to 1), less a slack in patches.</summary>
    private const double ClearanceGrowth = 0.8;
    private const double ClearanceSlack = 0.9;

    private readonly Streets streets = new(town);
    private readonly JunctionFinder junctions = new(town);

    /// <summary>Whether a tertiary road may run over a patch.</summary>
    public bool MeetsConstraints(int patch) => HasRoom(patch) && town.Steering.GridAt(patch).Allows(town.Land.CentreOf(patch));

    /// <summary>The same, whatever the grid.</summary>
    public bool HasRoom(int patch) => town.Around(patch).Roads < town.Steering.GridAt(patch).Density && IsOpen(patch);

    public bool MayStep(int from, int to) =>
        (town[to].Road == Paving.None ? MeetsConstraints(to) : town[to].Road != Paving.Highway && town.Land[to] == Ground.Buildable)
        && town.Land.Gradient(from, to) <= Grades.SteepestStreet;

    /// <summary>Straightens a row of patches that ends on a road, and lays it if it is still valid then.</summary>
    /// <returns>The patch at its start, or null.</returns>
    public int? TryStreet(List<int> patches)
    {
        bool isLink = town[patches[0]].Road != Paving.None;
        var line = Tracing.Draw(town, patches, isLink ? streets.PointOf(patches[0]) : null, streets.PointOf(patches[^1]));
        var first = isLink ? junctions.Find(patches[0], line[1]) : new Node(-1, line[0]);
        if (first is not { } start || junctions.Find(patches[^1], line[^2]) is not { } end)
            return null;

        line[0] = start.Point;
        line[^1] = end.Point;
        var nodes = Tracing.Trace(town.Land, line);
        if (!Attach(nodes, end) || (isLink && !AttachStart(nodes, start)) || !IsValid(nodes, isLink))
            return null;
        if (!town.Land.Grades.IsGentle(nodes.ConvertAll(node => node.Point), Grades.SteepestStreet))
            return null;

        streets.Move(end.Patch, end.Point);
        if (isLink)
            streets.Move(start.Patch, start.Point);
        Lay(nodes, Paving.Tertiary);
        return nodes[0].Patch;
    }

    /// <summary>Lays a road, over whatever is there. It makes a junction wherever it comes onto another.</summary>
    public void Lay(List<Node> nodes, Paving way)
    {
        int previous = -1;
        foreach (var node in nodes)
        {
            if (previous >= 0 && Detour(previous, node) is { } through)
                Step(new Node(through, default));
            Step(node);
        }

        void Step(Node node)
        {
            if (town[node.Patch].Road == Paving.None)
            {
                Expropriate(node.Patch);
                streets.Move(node.Patch, node.Point);
            }
            town.Pave(node.Patch, town[node.Patch].Road == Paving.Primary ? Paving.Primary : way);
            if (previous >= 0 && previous != node.Patch)
                streets.Link(previous, node.Patch, way);
            previous = node.Patch;
        }
    }

    /// <summary>The line that a road would have once it is laid, since it goes through the points of the roads that it meets.</summary>
    public List<Vec2> LineOf(List<Node> nodes)
    {
        List<Vec2> line = [];
        foreach (var (i, node) in nodes.Index())
        {
            if (i > 0 && Detour(nodes[i - 1].Patch, node) is { } through)
                line.Add(streets.PointOf(through));
            line.Add(town[node.Patch].Road == Paving.None ? node.Point : streets.PointOf(node.Patch));
        }
        return line;
    }

    /// <summary>Two diagonals would cross between patches, so the new one goes through the nearer end of the old.</summary>
    private int? Detour(int from, Node to)
    {
        if (CrossedBy(from, to.Patch) is not { } link)
            return null;
        return streets.PointOf(link.One).DistanceTo(to.Point) < streets.PointOf(link.Other).DistanceTo(to.Point) ? link.One : link.Other;
    }

    private bool IsOpen(int patch) => town.Land[patch] == Ground.Buildable && !town.Steering.Reserved[patch]
        && (town[patch].Parcel == 0 || town.ParcelWith(town[patch].Parcel) is { Lot: null, Use: not (Use.Park or Use.Industrial) });

    /// <summary>Makes a row of nodes end on a road's patch, in place of any that its last metres share with that road.</summary>
    private bool Attach(List<Node> nodes, Node end)
    {
        while (nodes.Count > 1 && town.Land.Distance(nodes[^2].Patch, end.Patch) < Land.NeighbourReach)
            nodes.RemoveAt(nodes.Count - 1);
        if (nodes[^1].Patch == end.Patch || town.Land.Distance(nodes[^1].Patch, end.Patch) > Land.NeighbourReach)
            return false;
        nodes.Add(end);
        return true;
    }

    private bool AttachStart(List<Node> nodes, Node start)
    {
        nodes.Reverse();
        bool isAttached = Attach(nodes, start);
        nodes.Reverse();
        return isAttached;
    }

    private bool IsValid(List<Node> nodes, bool isLink)
    {
        var fresh = nodes[(isLink ? 1 : 0)..^1];
        foreach (var (patch, point) in fresh)
        {
            double fromEnd = Math.Min(point.DistanceTo(nodes[^1].Point), isLink ? point.DistanceTo(nodes[0].Point) : double.MaxValue);
            int roads = town.Around(patch).Roads + fresh.Count(other => town.Land.Distance(other.Patch, patch) <= Land.Radius);
            if (town[patch].Road != Paving.None || !IsOpen(patch) || roads > town.Steering.GridAt(patch).Density || IsByHighway(patch)
                || town.ToRoad[patch] < ClearanceAt(fromEnd))
            {
                return false;
            }
        }
        return fresh.Count > 0 && nodes.Zip(nodes.Skip(1)).All(pair => CrossedBy(pair.First.Patch, pair.Second.Patch) is null);
    }

    /// <summary>The patches that a street must keep from other roads, at some metres from its nearest junction.</summary>
    private static double ClearanceAt(double fromEnd) => Math.Min(Clearance, ClearanceGrowth * fromEnd / Land.PatchMetres - ClearanceSlack);

    private bool IsByHighway(int patch) =>
        town.ToPrimary[patch] < 2 && town.Land.Steps.Any(step => town[patch + step].Road == Paving.Highway);

    /// <summary>The link that a diagonal step would cross.</summary>
    private (int One, int Other)? CrossedBy(int from, int to)
    {
        int east = to % town.Land.Grid.Columns - from % town.Land.Grid.Columns;
        return east != 0 && to - from != east && streets.AreLinked(from + east, to - east) ? (from + east, to - east) : null;
    }

    /// <summary>A parcel gives up a patch and its people; one that is left too small goes.</summary>
    private void Expropriate(int patch)
    {
        if (town[patch].Parcel == 0)
            return;
        var parcel = town.ParcelWith(town[patch].Parcel);
        int[] left = Array.FindAll(parcel.Patches, other => other != patch);
        if (left.Length < Math.Min(UseRules.Of(parcel.Use).Smallest, parcel.Patches.Length) / 2 + 1)
            town.RemoveParcel(parcel.Id);
        else
            town.Replace(parcel with { Patches = left, Population = (int)Math.Ceiling(parcel.Density * left.Length - 1e-9) });
    }
}
