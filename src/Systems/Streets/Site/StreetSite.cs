namespace Cityloom.Systems;

/// <summary>All that the steps of laying streets share: the plan so far, and what lies beneath it.</summary>
internal sealed class StreetSite
{
    /// <summary>A slope counts as a hillside when it holds over this many metres to each side.</summary>
    private const double HillsideReach = 70;

    private const double SquareMetresPerEdge = 1500;

    private readonly Limits limits;

    /// <param name="city">The city.</param>
    /// <param name="plan">What is built where, if the city is planned; otherwise its districts say.</param>
    public StreetSite(CityLayout city, INeighbourhoods? plan = null)
    {
        City = city;
        limits = city.World.First<Limits>()!.Value;
        Ground = new StreetGround(city.Terrain!, city.Model);
        (Districts, IsPlanned) = (plan ?? new DistrictMap(city), plan is not null);
        Plan = new StreetPlan(Ground.Bounds, 1000 + (int)(city.Ground!.Value.Area / SquareMetresPerEdge));
        Core = new Limits(city.World.First<CoreBoundary>()!.Value.Ring);
        (CityBearing, CoreBearing) = IsPlanned ? (new Vec2(0, 1), new Vec2(0, 1)) : ChooseBearings(RandomStream("bearings"));
    }

    public CityLayout City { get; }

    public StreetRules Rules => City.Model.Streets;

    public StreetGround Ground { get; }

    public INeighbourhoods Districts { get; set; }

    /// <summary>In a planned city only arterials cross the highways, and no later street alters an arterial's line.</summary>
    public bool IsPlanned { get; }

    public StreetPlan Plan { get; }

    public double BlockScale => City.Settings.BlockScale ?? 1;

    /// <summary>The direction of the long sides of blocks in the city's grid.</summary>
    public Vec2 CityBearing { get; }

    /// <summary>The same in the core, whose grid is older and may be askew.</summary>
    public Vec2 CoreBearing { get; }

    /// <summary>Where the wall stood; between it and the ring lie suburbs of the old town, with the inner city's patterns.</summary>
    public Vec2[]? Wall { get; set; }

    /// <summary>The grounds of a palace, which no street crosses.</summary>
    public Outline? Grounds { get; set; }

    private Limits Core { get; }

    public SeededRandom RandomStream(string name) => new(City.Settings.Seed, name);

    /// <summary>The distance from the centre to the city's outline, in some direction.</summary>
    public double EdgeToward(Vec2 direction) => limits.ReachToward(direction);

    /// <summary>The point of the core's boundary that lies in some direction from the centre.</summary>
    public Vec2 CoreToward(Vec2 direction) => direction.Unit * Core.Outline.MaxBy(point => point.Unit.Dot(direction)).Length;

    public StreetPattern PatternAt(Vec2 point)
    {
        var district = Districts.At(point);
        var pattern = district.Belt == Belt.Core && (Wall is null || Ring.Contains(Wall, point)) ? City.Core.Streets
            : district.Fabric.Streets[district.Belt == Belt.Outskirts ? 1 : 0];

        // A park or a steelworks on a hill does not get the hillside's closer streets.
        return pattern.Width < 2 * Rules.Hillside.Width && Ground.SlopeAt(point, HillsideReach).Length > Rules.HillsideSlope
            ? Rules.Hillside
            : pattern;
    }

    /// <summary>Surveyors kept close to north; a first town was squared to its waterfront, or else now and then to nothing.</summary>
    private (Vec2 City, Vec2 Core) ChooseBearings(SeededRandom random)
    {
        var city = Vec2.FromAngle(Math.PI / 2 * random.Below(2) + 0.05 * random.NextBell() + (City.Form.North.Angle - Math.PI / 2));
        double askew = random.Between(0.3, 1.2), reach = City.CoreDiameter / 2;
        bool hasRing = City.Settings.Highways > 0, hasWaterfront = Ground.ShoreAt(default) < reach;
        return (city, hasRing && hasWaterfront && Ground.Offshore(default) is { LengthSquared: > 0 } offshore ? offshore
            : hasRing && random.Chance(0.5) ? city.Turned(askew)
            : city);
    }
}
