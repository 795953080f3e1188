namespace Cityloom.Systems;

/// <summary>Chooses where the radial highways end: at the edge of the map, or else at a harbour.</summary>
/// <remarks>
/// The bearings on which the land runs far enough are shared out equally, so on a plain the highways cut the city into equal
/// pieces and on a coast none heads for the sea. Within its share each takes a bearing that leads far, such as a valley's.
/// Where a sea or a mountain stops a bearing, its highway turns to the nearest way out that no other has taken.
/// </remarks>
internal sealed class HighwayExits(CityLayout city, Country country)
{
    /// <summary>The number of bearings from the centre that are tried, from 72 to 360.</summary>
    private const int Bearings = 180;

    /// <summary>A bearing gains nothing by leading farther than this share of the diameter, from 0.5 to 0.75.</summary>
    private const double FullReach = 0.6;

    /// <summary>Where few bearings lead off the map, one must lead this share of the way that the best one does, from 0.3 to 0.8.</summary>
    private const double FarEnough = 0.55;

    /// <summary>The share of its length that a highway would give up to keep to the middle of its bearings, from 0.1 to 1.</summary>
    private const double PullToMiddle = 0.4;

    /// <summary>
    /// A bearing ends at an obstacle that is deeper than this share of the diameter, from 0.05 to 0.2. A highway can go round a smaller
    /// one.
    /// </summary>
    private const double DeepestObstacle = 0.1;

    /// <summary>
    /// A way out serves a bearing if it is within this share of the diameter of where the bearing is stopped, from 0.2 to 0.7.
    /// </summary>
    private const double LongestDetour = 0.45;

    /// <summary>
    /// A highway that turns aside ends at least this share of the diameter from the others, and so not in their valley; from 0.2 to 0.5.
    /// </summary>
    private const double EdgesApart = 0.35;

    /// <summary>One that turns to a harbour ends at least this share of the diameter from the others, from 0.1 to 0.4.</summary>
    private const double HarboursApart = 0.2;

    /// <summary>
    /// The cosine of the widest angle by which a highway leaves a bearing that was stated for it, 50 degrees; from 0.5 to 0.9.
    /// </summary>
    private const double WidestAngle = 0.64;

    /// <summary>A city is on a peninsula if the sea stops more than this share of its bearings, from 0.5 to 0.8.</summary>
    private const double PeninsulaShare = 0.6;

    /// <summary>
    /// A harbour is at least this many radii of the core from the centre, so that its highway has some length; from 1.1 to 2.
    /// </summary>
    private const double NearestHarbour = 1.3;

    /// <summary>What has stopped a bearing is looked for this many lattice steps beyond its end, from 1.5 to 3.</summary>
    private const double BeyondSteps = 2;

    /// <summary>A bearing that ends with the terrain file takes a point of the edge within this many lattice steps, from 2 to 5.</summary>
    private const double FileEdgeSteps = 3;

    private readonly double diameter = city.Settings.Diameter;
    private readonly List<Vec2> taken = [];

    /// <summary>Whether highways may end at harbours: on an island or a peninsula, and not on any beach.</summary>
    private bool NeedsHarbours => country.Edge is []
        || FollowAll(first: 0).Count(stop => Outlets.IsHarbour(country.Terrain, stop.Point)) > PeninsulaShare * Bearings;

    /// <summary>The exits, on the model's bearings if it states any. The land may have fewer than the settings ask for.</summary>
    public List<HighwayExit> Choose(SeededRandom random)
    {
        var exits = city.Form.Highways.Any()
            ? Toward(city.Form.Highways.Take(city.Settings.Highways))
            : WaysOut([.. ShareOut(random)], keepsBearing: false);
        return [.. exits.OfType<HighwayExit>()];
    }

    /// <summary>The exit for each of some directions, or null where there is none.</summary>
    public HighwayExit?[] Toward(IEnumerable<Vec2> directions) => WaysOut([.. directions.Select(Follow)], keepsBearing: true);

    private HighwayExit?[] WaysOut(HighwayExit[] stops, bool keepsBearing)
    {
        taken.AddRange(stops.Where(stop => stop.IsOnEdge).Select(stop => stop.Point));
        return Array.ConvertAll(stops, stop => stop.IsOnEdge ? stop : TurnAside(stop.Point, keepsBearing));
    }

    private HighwayExit? TurnAside(Vec2 stop, bool keepsBearing)
    {
        double detour = LongestDetour * diameter;
        var end = NearestFree(country.Edge, stop, detour, EdgesApart);
        if (end is null && NeedsHarbours)
        {
            var harbours = country.Harbours.Where(harbour => harbour.Length > NearestHarbour * city.CoreDiameter / 2);
            end = NearestFree(harbours, stop, detour, HarboursApart);
        }
        if (end is null)
        {
            var ahead = country.Edge.Where(place => !keepsBearing || place.Unit.Dot(stop.Unit) > WidestAngle);
            end = NearestFree(ahead, stop, double.MaxValue, EdgesApart);
        }
        if (end is not { } point)
            return null;
        taken.Add(point);
        bool isOnFrame = !country.Bounds.Grown(-country.Step / 2).Contains(point);
        return new HighwayExit(point, isOnFrame ? country.Bounds : null);
    }

    private Vec2? NearestFree(IEnumerable<Vec2> places, Vec2 stop, double reach, double apart) => places
        .Where(place => place.DistanceTo(stop) <= reach && taken.TrueForAll(other => other.DistanceTo(place) >= apart * diameter))
        .Select(place => (Vec2?)place)
        .MinBy(place => place!.Value.DistanceTo(stop));

    private IEnumerable<HighwayExit> ShareOut(SeededRandom random)
    {
        var exits = FollowAll(random.NextAngle());
        double Reach(HighwayExit exit) => Math.Min(exit.Point.Length, FullReach * diameter);
        double best = exits.Max(Reach);
        bool manyWaysOut = exits.Count(exit => exit.IsOnEdge) >= Outlets.EnoughWaysOut * Bearings;
        bool Leads(HighwayExit exit) => manyWaysOut ? exit.IsOnEdge : Reach(exit) > FarEnough * best;

        // Begin after the longest blocked stretch, so that no highway's share lies on both sides of it.
        int BlockedBefore(int i) =>
            Enumerable.Range(1, Bearings).TakeWhile(back => !Leads(exits[(i - back + Bearings) % Bearings])).Count();
        int start = Enumerable.Range(0, Bearings).MaxBy(BlockedBefore);
        HighwayExit[] open = [.. exits[start..].Concat(exits[..start]).Where(Leads)];

        int count = Math.Min(city.Settings.Highways, open.Length);
        for (int highway = 0; highway < count; highway++)
        {
            var share = open[(highway * open.Length / count)..((highway + 1) * open.Length / count)];
            double OffMiddle(int i) => Math.Abs(2.0 * i / share.Length - 1);
            double Merit(int i) => Reach(share[i]) / best - PullToMiddle * OffMiddle(i);
            yield return share[Enumerable.Range(0, share.Length).MaxBy(Merit)];
        }
    }

    private HighwayExit[] FollowAll(double first) =>
        [.. Enumerable.Range(0, Bearings).Select(i => Follow(Vec2.FromAngle(first + Math.Tau * i / Bearings)))];

    /// <summary>How far a bearing leads. It is not on the edge if a sea or a mountain stops it.</summary>
    private HighwayExit Follow(Vec2 direction)
    {
        double? farthest = null;
        for (double distance = 0; country.Bounds.Contains(direction * distance); distance += country.Step)
        {
            if (country.IsReachable(direction * distance))
                farthest = distance;
            else if (distance - farthest > DeepestObstacle * diameter)
                break;
        }

        double reach = farthest ?? 0;
        var beyond = direction * (reach + BeyondSteps * country.Step);
        bool endsWithFile = !country.Terrain.CellAt(beyond).Surveyed;
        if (endsWithFile && NearestFree(country.Edge, direction * reach, FileEdgeSteps * country.Step, apart: 0) is { } last)
            return new HighwayExit(last, null) { IsOnEdge = true };
        if (!endsWithFile && !country.Bounds.Contains(beyond))
            return new HighwayExit(direction * reach, country.Bounds);
        while (reach > 0 && !country.IsOpenLand(direction * reach))
            reach -= country.Step;
        return new HighwayExit(direction * Math.Max(reach, 0), null);
    }
}
