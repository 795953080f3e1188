namespace Cityloom.Systems;

/// <summary>Gives an active crossing its turn: a street straight on, some more by its pattern, and perhaps a bridge.</summary>
internal sealed class StreetGrower(GrowingTown town, LandUses uses)
{
    /// <summary>The cosine of the sharpest turn that counts as straight on, 46 degrees.</summary>
    private const double StraightOn = 0.69;

    /// <summary>The most angles that are drawn in search of one that leads straight on. From 10 to 50.</summary>
    private const int DrawsForStraightOn = 24;

    /// <summary>The most retries of a crossing that still borders open land. From 0 to 4.</summary>
    private const int MostRetries = 2;

    /// <summary>The delay before each retry, in metres from the centre. From 50 to 400.</summary>
    private const double RetryDelay = 160;

    /// <summary>A crossing this near the water looks for a bridge, in metres. From 50 to 200.</summary>
    private const double Riverside = 110;

    /// <summary>How far a bridge's street runs on from the far bank, in metres. From 10 to 50.</summary>
    private const double Landing = 25;

    /// <summary>How far a loose end reaches for another street, in metres. From 50 to 200.</summary>
    private const double TieMetres = 115;

    /// <summary>The share of the usual distance that such a tie keeps from other streets. From 0.5 to 1.</summary>
    private const double TieEase = 0.85;

    /// <summary>How far a street that was cut reaches for the road that cut it, in metres. From 100 to 400.</summary>
    private const double HealingReach = 220;

    /// <summary>A seed that is moved this near a vertex takes that vertex, in metres. From 1 to 5.</summary>
    private const double SeedSnap = 2;

    /// <summary>A crossing with fewer streets is retried, even if it drew a lower degree. From 2 to 4.</summary>
    private const int RetryDegree = 3;

    /// <summary>What mends a scar is held to less than a new street, as it lies in a fabric of any age.</summary>
    private static readonly StreetLimits Mending =
        new(MinAngle: 0.6, Length: new Interval(10, 400), StreetDistance: 20, CrossingDistance: 20, MaxDegree: 5);

    private readonly StreetMap map = town.Map;
    private readonly StreetPlan plan = town.Map.Plan;
    private readonly Quarters quarters = new(town);
    private readonly DefaultStreets defaults = new(town);
    private readonly StreetMaker maker = new(town);

    /// <summary>The ends of the streets that this turn has led into open ground.</summary>
    private readonly List<Vertex> tips = [];

    public void Grow(Vertex vertex)
    {
        var crossing = map.CrossingAt(vertex);
        if (plan.StreetsAt(vertex) == 0 || !town.Ground.IsOpen(crossing.Point))
            return;
        var layout = quarters.At(crossing, town.Era.BlockScales[uses.Sites[uses.SiteAt(crossing.Point)].Use.Index]);
        if (!crossing.IsReal && layout.Pattern.IsSurveyed)
            vertex = OnSurvey(vertex, layout);
        if (!vertex.Exists)
            return;

        var pattern = layout.Pattern;
        var random = town.Random;
        bool isRetry = map.CrossingAt(vertex).Turns > 0;
        map.CrossingAt(vertex).Turns++;
        tips.Clear();
        if (crossing.IsReal && (plan.HasArm(vertex, Way.Collector) || random.Chance(pattern.Through)))
            Try(vertex, layout, AngleToward(layout, crossing.Point, crossing.Heading), isRetry);
        int degree = plan.HasArm(vertex, Way.Highway) ? 0 : Math.Min(pattern.Degrees.Draw(random), pattern.MaxDegree);
        for (int attempt = 0; attempt < pattern.Attempts && plan.StreetsAt(vertex) < degree; attempt++)
            Try(vertex, layout, pattern.Angles.Draw(random).Draw(random), isRetry);

        if (plan.StreetsAt(vertex) == 1 || (degree > 2 && pattern.Bend == 0 && IsCorner(vertex)))
            TieUp(vertex, layout);
        foreach (Vertex tip in tips)
            CloseBlock(tip, layout);
        if (!isRetry && degree > 0 && town.Ground.ShoreAt(crossing.Point) < Riverside)
            TryBridge(vertex, layout);
        if (map.CrossingAt(vertex).Turns <= MostRetries && degree > 0 && plan.StreetsAt(vertex) < Math.Max(degree, RetryDegree)
            && town.Faces.BordersOpenLand(vertex, layout.RoomyFace))
            town.Frontier.Activate(vertex, RetryDelay * map.CrossingAt(vertex).Turns);
    }

    /// <summary>Carries a street that was cut on again, to the road that cut it.</summary>
    public void Heal(Vertex vertex)
    {
        ref var crossing = ref map.CrossingAt(vertex);
        var point = crossing.Point;
        var scar = crossing.Scar;
        crossing.Scar = default;
        crossing.Heading = scar;
        if (plan.StreetsAt(vertex) == 0)
            return;

        var rank = plan.HasArm(vertex, Way.Local) ? RoadClass.Local : RoadClass.Collector;
        var request = new StreetRequest(town.NewStreet(rank), Mending, [Proposal.Snap, Proposal.Shorten], 1, Mending.CrossingDistance);
        maker.Make(vertex, point + scar * HealingReach, request with { Reach = TownCover.LeastReach });
        if (town.Faces.BordersOpenLand(vertex))
            town.Frontier.Activate(vertex);
    }

    private StreetRequest RequestOf(in Layout layout, RoadClass rank)
    {
        var pattern = layout.Pattern;
        double scale = layout.Scale;
        double loose = layout.Scale * layout.Looseness;
        var length = new Interval(pattern.Length.Low * scale, pattern.Length.High * loose);
        var limits = new StreetLimits(
            pattern.MinAngle, length, pattern.StreetDistance * loose, pattern.CrossingDistance * scale, pattern.MaxDegree);
        var street = town.NewStreet(rank) with { Bow = (float)(pattern.Bend * town.Random.Between(-1, 1)) };
        return new StreetRequest(street, limits, pattern.Proposals, pattern.Extension, pattern.SnapRadius * scale)
        {
            Reach = Math.Max(TownCover.LeastReach, limits.StreetDistance),
        };
    }

    /// <summary>Moves a seed along its road, to where a surveyed line crosses that.</summary>
    private Vertex OnSurvey(Vertex seed, in Layout layout)
    {
        var crossing = map.CrossingAt(seed);
        if (defaults.SurveyedPlace(layout, crossing.Point, crossing.Heading) is not { } spot || map.StreetOn(spot.Edge).Major is null
            || plan.WayOf(spot.Edge) == Way.Highway || !town.Ground.IsOpen(spot.Point))
        {
            return seed;
        }

        Vertex vertex = plan.VertexAt(spot, SeedSnap);
        ref var moved = ref map.CrossingAt(vertex);
        if (vertex != seed && (moved.IsReal || moved.Turns > 0))
            return Vertex.None;
        moved.Heading = crossing.Heading;
        return vertex;
    }

    private double? AngleToward(in Layout layout, Vec2 start, Vec2 heading)
    {
        for (int draw = 0; draw < DrawsForStraightOn; draw++)
        {
            double angle = layout.Pattern.Angles.Draw(town.Random).Draw(town.Random);
            if (defaults.HeadingOf(layout, start, angle).Dot(heading) > StraightOn)
                return angle;
        }

        return null;
    }

    /// <summary>On a retry, a crossing leaves the blocks beside it as they are.</summary>
    private void Try(Vertex vertex, in Layout layout, double? angle, bool isRetry)
    {
        if (Wanted(vertex, layout, angle) is not var (end, request) || (isRetry && !LeadsIntoOpenLand(vertex, end, layout)))
            return;
        bool isDeadEnd = request.Street.Rank == RoadClass.Local && town.Random.Chance(layout.Pattern.DeadEnds);
        if (isDeadEnd && maker.Make(vertex, end, request with { Proposals = [Proposal.Default], IsDeadEnd = true }) is not null)
            return;
        if (maker.Make(vertex, end, request) is { } made && plan.StreetsAt(made) == 1)
            tips.Add(made);
    }

    /// <summary>A new street joins one beside it at once if it can, so that the town's edge is mostly whole blocks.</summary>
    private void CloseBlock(Vertex tip, in Layout layout)
    {
        var aside = map.CrossingAt(tip).Heading.Left * (town.Random.Chance(0.5) ? 1 : -1);
        foreach (var heading in (ReadOnlySpan<Vec2>)[aside, -aside])
        {
            if (plan.StreetsAt(tip) == 1 && Wanted(tip, layout, AngleToward(layout, plan.Point(tip), heading)) is var (end, request))
                maker.Make(tip, end, request with { Proposals = request.Proposals[..^1] });
        }
    }

    /// <summary>A street that has found no way on, and was not meant as a dead end, runs to the next if that is near.</summary>
    private void TieUp(Vertex vertex, in Layout layout)
    {
        var start = plan.Point(vertex);
        int streets = plan.StreetsAt(vertex);
        var ahead = plan.Direction(plan.Arriving(vertex));
        double reach = TieMetres * layout.Scale * layout.Looseness;
        foreach (var heading in (ReadOnlySpan<Vec2>)[ahead, ahead.Left, -ahead.Left])
        {
            if (plan.StreetsAt(vertex) > streets || plan.Cast(start, start + heading * reach) is null)
                continue;
            var request = RequestOf(layout, maker.CarriesCollectorOn(vertex, heading) ? RoadClass.Collector : RoadClass.Local);
            var limits = Mending with { MaxDegree = layout.Pattern.MaxDegree, StreetDistance = TieEase * request.Limits.StreetDistance };
            maker.Make(vertex, start + heading * reach, request with { Limits = limits, Proposals = request.Proposals[..^1] });
        }
    }

    private (Vec2 End, StreetRequest Request)? Wanted(Vertex vertex, in Layout layout, double? angle)
    {
        var start = plan.Point(vertex);
        if (angle is null || maker.IsTaken(vertex, defaults.HeadingOf(layout, start, angle.Value), layout.Pattern.MinAngle)
            || defaults.EndOf(layout, start, angle.Value) is not { } end)
        {
            return null;
        }

        bool isCollector = maker.IsCollector(vertex, (end - start).Unit, layout.Pattern.CollectorSpacing * layout.Scale);
        return (end, RequestOf(layout, isCollector ? RoadClass.Collector : RoadClass.Local));
    }

    private bool IsCorner(Vertex vertex) => plan.StreetsAt(vertex) == 2 && !map.Beyond(plan.Arriving(vertex)).Exists;

    private bool LeadsIntoOpenLand(Vertex vertex, Vec2 end, in Layout layout) =>
        plan.Leaving(vertex, (end - plan.Point(vertex)).Unit) is { } side
            && town.Faces.LeftOf(side.Edge, layout.RoomyFace) == FaceState.Open;

    private void TryBridge(Vertex vertex, in Layout layout)
    {
        var start = plan.Point(vertex);
        if (maker.HasBridgeWithin(start, town.Era.BridgeSpacing) || RiverCrossings.Shortest(town.Ground, start) is not { } bridge
            || maker.HasBridgeWithin(bridge.Middle, town.Era.BridgeSpacing))
        {
            return;
        }

        var request = RequestOf(layout, RoadClass.Collector);
        var end = bridge.Far + (bridge.Far - start).Unit * Landing;
        maker.Make(vertex, end, request with
        {
            Bridge = bridge,
            Street = request.Street with { Bow = 0 },
            Limits = request.Limits with { Length = new Interval(start.DistanceTo(bridge.Far) - 1, double.MaxValue) },
            Proposals = [Proposal.Shorten, Proposal.Extend, Proposal.Default],
            Extension = 1 + request.Limits.StreetDistance / start.DistanceTo(end),
        });
    }
}
