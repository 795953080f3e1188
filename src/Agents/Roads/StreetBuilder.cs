namespace Cityloom.Agents;

/// <summary>Checks a road against the local constraints, and lays it.</summary>
internal sealed class StreetBuilder(Town town)
{
    /// <summary>The patches that a street keeps from other roads away from its ends, to leave room for lots. From 3 to 5.</summary>
    private const double Clearance = 4.1;

    /// <summary>Near an end, the clearance grows by this much for each patch from the end (0.5 to 1), less a slack in patches.</summary>
    private const double ClearanceGrowth = 0.8;
    private const double ClearanceSlack = 0.9;

    /// <summary>Cosines of the sharpest angle at which a street meets another, 58 degrees, and at which it leaves a dead end, 80.</summary>
    private const double SharpestJunction = 0.53;
    private const double SharpestCorner = 0.17;

    /// <summary>A street that ends within this many patches of a junction or corner must join it there. From 2 to 4.</summary>
    private const double JunctionPull = 2.9;

    /// <summary>On a strict grid, that junction must lie within this many patches of the street's own line. From 1 to 3.</summary>
    private const double MostGridMiss = 2;

    /// <summary>The sine of the least angle between a street and a road at which their junction may slide, 30 degrees.</summary>
    private const double LeastSlidingAngle = 0.5;

    /// <summary>How far a junction may slide, as a share of the way to the next point of the road. Below 1.</summary>
    private const double MostSlide = 0.8;

    /// <summary>A road is straight if the directions of its two links add up to less than this length: a bend of 26 degrees.</summary>
    private const double MostStraightBend = 0.45;

    /// <summary>The most roads that meet at a junction.</summary>
    private const int MostArms = 4;

    private readonly Streets streets = new(town);
    private readonly NetworkSearch search = new(town);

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
        var first = isLink ? Meeting(patches[0], line[1]) : new Node(-1, line[0]);
        if (first is not { } start || Meeting(patches[^1], line[^2]) is not { } end)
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

    /// <summary>
    /// Where a street that comes from a point should meet the road at a patch: at a junction nearby, or else in line with itself.
    /// </summary>
    private Node? Meeting(int patch, Vec2 from)
    {
        var grid = town.Steering.GridAt(patch);
        var point = streets.PointOf(patch);
        var aim = grid.Stray == default && grid.Allows(from) ? from + grid.AxisNear(point - from) * from.DistanceTo(point) : point;
        if (search.Nearest(patch, JunctionPull, other => !IsStraight(other)) is { } nearest)
        {
            int junction = nearest.Patch;
            var at = streets.PointOf(junction);
            return IsSquare(junction, at, from) && (grid.Stray != default || at.DistanceTo(aim) < MostGridMiss * Land.PatchMetres)
                ? new Node(junction, at)
                : null;
        }

        // On a straight road the junction may slide along it, but not past the next patch's point.
        var heading = streets.HeadingAt(patch);
        var way = (aim - from).Unit;
        double slide = Math.Abs(heading.Cross(way)) > LeastSlidingAngle ? (from - point).Cross(way) / heading.Cross(way) : 0;
        foreach (int other in streets.LinksOf(patch))
        {
            double room = (streets.PointOf(other) - point).Dot(heading);
            if (slide / room > MostSlide)
                slide = MostSlide * room;
        }
        return IsSquare(patch, point + heading * slide, from) ? new Node(patch, point + heading * slide) : null;
    }

    private bool IsStraight(int patch)
    {
        Vec2 sum = default;
        foreach (int other in streets.LinksOf(patch))
            sum += (streets.PointOf(other) - streets.PointOf(patch)).Unit;
        return streets.DegreeOf(patch) == 2 && sum.Length < MostStraightBend;
    }

    private bool IsSquare(int patch, Vec2 at, Vec2 from)
    {
        double sharpest = streets.DegreeOf(patch) == 1 ? SharpestCorner : SharpestJunction;
        foreach (int other in streets.LinksOf(patch))
        {
            if ((streets.PointOf(other) - at).Unit.Dot((from - at).Unit) > sharpest)
                return false;
        }
        return streets.DegreeOf(patch) < MostArms && town[patch].Road != Paving.Highway && town.Land[patch] == Ground.Buildable;
    }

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
