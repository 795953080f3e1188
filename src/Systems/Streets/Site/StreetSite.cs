namespace Cityloom.Systems;

/// <summary>All that the steps of laying streets share: the plan so far, and what lies beneath it.</summary>
internal sealed class StreetSite
{
    /// <summary>A slope counts as a hillside when it holds over this many metres to each side, from 30 to 150.</summary>
    private const double HillsideReach = 70;

    /// <summary>A pattern gives way to the hillside's if its blocks are less than this many times as wide, from 1.5 to 3.</summary>
    private const double WidestOnHillside = 2;

    /// <summary>How far a city's grid usually lies from north, in radians, from 0 to 0.2.</summary>
    private const double NorthError = 0.05;

    /// <summary>The chance that the grid of an inland core with a ring highway is askew to the city's, from 0 to 1.</summary>
    private const double AskewChance = 0.5;

    /// <summary>The plan starts with room for one edge for each piece of the city's ground that is this large.</summary>
    private const double SquareMetresPerEdge = 1500;

    /// <summary>It has room for this many edges besides.</summary>
    private const int SpareEdges = 1000;

    /// <summary>The angle of an askew core's grid to the city's, in radians, within a quarter turn.</summary>
    private static readonly Interval Askew = new(0.3, 1.2);

    private readonly Limits limits;

    /// <param name="city">The city.</param>
    /// <param name="plan">What is built where, if the city is planned; otherwise its districts say.</param>
    public StreetSite(CityLayout city, INeighbourhoods? plan = null)
    {
        City = city;
        limits = city.World.First<Limits>()!.Value;
        Ground = new StreetGround(city.Terrain!, city.Model);
        IsPlanned = plan is not null;
        int edges = SpareEdges + (int)(city.Ground!.Value.Area / SquareMetresPerEdge);
        (Districts, Plan) = Workers.Both(city.Threads, () => plan ?? new DistrictMap(city), () => new StreetPlan(Ground.Bounds, edges));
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
        bool isOldTown = district.Belt == Belt.Core && (Wall is null || Ring.Contains(Wall, point));
        var pattern = isOldTown ? City.Core.Streets : district.Fabric.Streets[district.Belt == Belt.Outskirts ? 1 : 0];

        // A park or a steelworks on a hill does not get the hillside's closer streets.
        bool hasSmallBlocks = pattern.Width < WidestOnHillside * Rules.Hillside.Width;
        return hasSmallBlocks && Ground.SlopeAt(point, HillsideReach).Length > Rules.HillsideSlope ? Rules.Hillside : pattern;
    }

    /// <summary>The city's grid lies close to north. A core within a ring highway is square to its waterfront, or may be askew.</summary>
    private (Vec2 City, Vec2 Core) ChooseBearings(SeededRandom random)
    {
        double quarterTurn = Math.PI / 2 * random.Below(2);
        double error = NorthError * random.NextBell();
        double cityTurn = City.Form.North.Angle - Math.PI / 2;
        var city = Vec2.FromAngle(quarterTurn + error + cityTurn);
        double askew = Askew.Draw(random);
        bool hasRing = City.Settings.Highways > 0;
        if (!hasRing)
            return (city, city);

        var offshore = Ground.Offshore(default);
        bool hasWaterfront = Ground.ShoreAt(default) < City.CoreDiameter / 2;
        if (hasWaterfront && offshore.LengthSquared > 0)
            return (city, offshore);
        return (city, random.Chance(AskewChance) ? city.Turned(askew) : city);
    }
}
