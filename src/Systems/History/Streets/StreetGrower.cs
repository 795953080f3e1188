namespace Cityloom.Systems;

/// <summary>Gives an active crossing its turn: a street straight on, some more by its pattern, and perhaps a bridge.</summary>
internal sealed class StreetGrower(Town town, LandUses uses)
{
    /// <summary>The cosine of the sharpest turn that counts as straight on, 46 degrees.</summary>
    private const double StraightOn = 0.69;

    private const int DrawsForStraightOn = 24;

    /// <summary>A crossing that still borders open land comes back so many times, each so many metres of remoteness later.</summary>
    private const int Returns = 2;

    private const double ReturnDelay = 160;

    /// <summary>A crossing this many metres from the water looks for a bridge, which leads so many metres on from the far bank.</summary>
    private const double Riverside = 110;

    private const double Landing = 25;

    /// <summary>What mends a scar is held to less than a new street, as it lies in a fabric of any age.</summary>
    private static readonly StreetLimits Mending = new(0.6, new Interval(10, 400), StreetDistance: 20, CrossingDistance: 20, MaxDegree: 5);

    private readonly StreetMap map = town.Map;
    private readonly StreetPlan plan = town.Map.Plan;
    private readonly Quarters quarters = new(town);
    private readonly DefaultStreets defaults = new(town);
    private readonly StreetMaker maker = new(town);

    public void Grow(int vertex)
    {
        var crossing = map.CrossingAt(vertex);
        if (plan.StreetsAt(vertex) == 0 || !town.Ground.IsOpen(crossing.Point))
            return;
        var layout = quarters.At(crossing, town.Era.BlockScales[uses.Sites[uses.SiteAt(crossing.Point)].Use.Index]);
        if (!crossing.IsReal && layout.Pattern.IsSurveyed && (vertex = OnSurvey(vertex, layout)) == StreetPlan.None)
            return;

        var (pattern, random, isReturn) = (layout.Pattern, town.Random, map.CrossingAt(vertex).Turns++ > 0);
        bool isCollector = map.HasArm(vertex, Way.Collector), isOnHighway = map.HasArm(vertex, Way.Highway);
        if (crossing.IsReal && (isCollector || random.Chance(pattern.Through)) && AngleStraightOn(layout, crossing) is { } onward)
            Try(vertex, layout, onward, isReturn);
        if (isOnHighway)
            return;
        for (int attempt = 0; attempt < pattern.Attempts && plan.StreetsAt(vertex) < pattern.MaxDegree; attempt++)
            Try(vertex, layout, pattern.Angles.Draw(random).Draw(random), isReturn);

        if (!isReturn && town.Ground.ShoreAt(crossing.Point) < Riverside)
            TryBridge(vertex, layout);
        if (map.CrossingAt(vertex).Turns <= Returns && plan.StreetsAt(vertex) < pattern.MaxDegree && town.Faces.BordersOpenLand(vertex))
            town.Frontier.Activate(vertex, ReturnDelay * map.CrossingAt(vertex).Turns);
    }

    /// <summary>Carries a street that was cut on again, to the road that cut it.</summary>
    public void Heal(int vertex)
    {
        const double ReachMetres = 220;
        ref var crossing = ref map.CrossingAt(vertex);
        var (point, scar) = (crossing.Point, crossing.Scar);
        (crossing.Scar, crossing.Heading) = (default, scar);
        if (plan.StreetsAt(vertex) == 0)
            return;

        var rank = map.HasArm(vertex, Way.Local) ? RoadClass.Local : RoadClass.Collector;
        var request = new StreetRequest(town.NewStreet(rank), Mending, [Proposal.Snap, Proposal.Shorten], 1, Mending.CrossingDistance);
        maker.Make(vertex, point + scar * ReachMetres, request with { Reach = 60 });
        if (town.Faces.BordersOpenLand(vertex))
            town.Frontier.Activate(vertex);
    }

    private static StreetRequest RequestOf(in Layout layout, Street street)
    {
        var (pattern, scale, loose) = (layout.Pattern, layout.Scale, layout.Scale * layout.Looseness);
        var length = new Interval(pattern.Length.Low * scale, pattern.Length.High * loose);
        var limits = new StreetLimits(pattern.MinAngle, length, pattern.StreetDistance * loose, pattern.CrossingDistance * scale, pattern.MaxDegree);
        return new StreetRequest(street with { IsCurved = pattern.IsCurved }, limits, pattern.Proposals, pattern.Extension, pattern.SnapRadius * scale)
        {
            Reach = Math.Max(55, 1.5 * limits.StreetDistance),
        };
    }

    /// <summary>Moves a seed along its road, to where a surveyed line crosses that.</summary>
    private int OnSurvey(int seed, in Layout layout)
    {
        var crossing = map.CrossingAt(seed);
        if (defaults.SurveyedPlace(layout, crossing.Point, crossing.Heading) is not { } spot || map.StreetOn(spot.Edge).Major is null
            || plan.WayOf(spot.Edge) == Way.Highway || !town.Ground.IsOpen(spot.Point))
        {
            return seed;
        }

        int vertex = plan.VertexAt(spot, reach: 2);
        ref var moved = ref map.CrossingAt(vertex);
        if (vertex != seed && (moved.IsReal || moved.Turns > 0))
            return StreetPlan.None;
        moved.Heading = crossing.Heading;
        return vertex;
    }

    private double? AngleStraightOn(in Layout layout, in Crossing crossing)
    {
        for (int draw = 0; draw < DrawsForStraightOn; draw++)
        {
            double angle = layout.Pattern.Angles.Draw(town.Random).Draw(town.Random);
            if (defaults.HeadingOf(layout, crossing.Point, angle).Dot(crossing.Heading) > StraightOn)
                return angle;
        }

        return null;
    }

    /// <summary>On a return, a crossing leaves the blocks beside it as they are.</summary>
    private void Try(int vertex, in Layout layout, double angle, bool isReturn)
    {
        var start = plan.Point(vertex);
        if (maker.IsTaken(vertex, defaults.HeadingOf(layout, start, angle), layout.Pattern.MinAngle)
            || defaults.EndOf(layout, start, angle) is not { } end
            || (isReturn && (plan.Leaving(vertex, (end - start).Unit) is not { } side || town.Faces.LeftOf(side.Edge) != FaceState.Open)))
        {
            return;
        }

        var rank = maker.IsCollector(vertex, (end - start).Unit, layout.Pattern.CollectorSpacing * layout.Scale) ? RoadClass.Collector : RoadClass.Local;
        var request = RequestOf(layout, town.NewStreet(rank));
        bool isDeadEnd = rank == RoadClass.Local && town.Random.Chance(layout.Pattern.DeadEnds);
        maker.Make(vertex, end, isDeadEnd ? request with { Proposals = [Proposal.Default], IsDeadEnd = true } : request);
    }

    private void TryBridge(int vertex, in Layout layout)
    {
        var start = plan.Point(vertex);
        if (maker.HasBridgeWithin(start, town.Era.BridgeSpacing) || RiverCrossings.Shortest(town.Ground, start) is not { } bridge
            || maker.HasBridgeWithin(bridge.Middle, town.Era.BridgeSpacing))
        {
            return;
        }

        var request = RequestOf(layout, town.NewStreet(RoadClass.Collector));
        var end = bridge.Far + (bridge.Far - start).Unit * Landing;
        maker.Make(vertex, end, request with
        {
            Bridge = bridge,
            Street = request.Street with { IsCurved = false },
            Limits = request.Limits with { Length = new Interval(start.DistanceTo(bridge.Far) - 1, double.MaxValue) },
            Proposals = [Proposal.Shorten, Proposal.Extend, Proposal.Default],
            Extension = 1 + request.Limits.StreetDistance / start.DistanceTo(end),
        });
    }
}
