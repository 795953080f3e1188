namespace Cityloom.Tests;

/// <summary>Each kind of damage is found. That sound cities pass is tested wherever <see cref="MixedEdits.Faults"/> is called.</summary>
public class SoundnessCheckTests
{
    private static readonly Dictionary<string, Action<World>> Damage = new()
    {
        [@"Lot \d+ shares its id"] = world => world.Duplicate(First<Lot>(world)),
        [@"Road \d+ has no valid shape"] = world => world.Set(First<Road>(world), new Centreline([default, new(double.NaN, 0)])),
        [@"Building \d+ has no valid shape"] = world => world.Set(First<Building>(world), new Outline([new(0, 0), new(0, 9), new(9, 0)])),
        [@"Road \d+ has no valid width"] = world => world.Get<Road>(First<Road>(world)).Width = 0,
        [@"Road \d+ runs through water"] = world => Array.ForEach(world.Having<Road>(), road => world.Get<Road>(road).IsBridge = false),
        [@"Road \d+ does not end at its junction \d+"] = world => world.Destroy(First<Junction>(world)),
        [@"Junction 9999 has no road"] = world => world.Create(new Junction(new(9999)), new Position(default)),
        [@"Junctions \d+ and 9999 lie at one place"] =
            world => world.Set(world.Duplicate(First<Junction>(world)), new Junction(new(9999))),
        [@"Roads \d+ and 9999 meet with no junction"] = world => AddRoad(world, new(-400, -1), new(400, 1)),
        [@"Road 9999 is in a part of the network that is cut off"] = world => AddRoad(world, new(900, 900), new(901, 901)),
        [@"is within the limits, and in no district"] = world => world.Destroy(District(world)),
        [@"Districts \d+ and 9999 overlap"] = world => world.Get<District>(world.Duplicate(District(world))).Turn = 9999,
        [@"District \d+ reaches beyond the limits"] = world => world.Set(District(world), Square(new Vec2(900, 900))),
        [@"District \d+ does not hold its site"] = world => world.Set(District(world), new Position(new Vec2(900, 900))),
        [@"District \d+ lies in pieces"] =
            world => world.Set(District(world), new Shape([.. Square(default).Polygons, .. Square(new Vec2(90, 0)).Polygons])),
        [@"District \d+ reaches into water"] = world => world.Set(District(world), Square(InWater(world))),
        [@"Lot \d+ belongs to block \d+, which does not exist"] = world => world.DestroyAll<Block>(),
        [@"Lot \d+ reaches outside its block \d+"] = world => Put(world, First<Lot>(world), new Vec2(900, 900)),
        [@"Lot \d+ is on no street"] = world => Put(world, First<Lot>(world), new Vec2(900, 900)),
        [@"Lot \d+ reaches into water"] = world => Put(world, First<Lot>(world), InWater(world)),
        [@"Lot \d+ lies on road \d+"] = world => Put(world, First<Lot>(world), world.All<Centreline>()[0].Points[0]),
        [@"Lots \d+ and 99999 overlap"] = world => world.Get<Lot>(world.Duplicate(First<Lot>(world))).Id = new LotId(99999),
        [@"Lot \d+ has \d+ residents and no building"] = world => world.DestroyAll<Building>(),
        [@"Lot \d+ has -1 residents"] = world => world.Get<Lot>(First<Lot>(world)).Population = -1,
        [@"Lot \d+ does not hold all of its building \d+"] = world => Put(world, First<Building>(world), new Vec2(900, 900)),
        [@"has buildings \d+ and 99999, which overlap"] = world => world.Get<Building>(world.Duplicate(First<Building>(world))).Id = 99999,
        [@"Building \d+ belongs to lot \d+, which does not exist"] = world => world.DestroyAll<Lot>(),
        [@"Building \d+ has no height"] = world => world.Get<Building>(First<Building>(world)).Height = float.NaN,
    };

    public static TheoryData<string> Faults => [.. Damage.Keys];

    [Fact]
    public void The_city_that_is_damaged_is_sound_at_first() => Assert.Empty(MixedEdits.Faults(MixedEdits.Town("districts")));

    [Theory, MemberData(nameof(Faults))]
    public void Damage_is_told_in_a_sentence(string fault)
    {
        var city = MixedEdits.Town("districts");
        Damage[fault](city.World);
        Assert.Matches(fault, string.Join('\n', SoundnessCheck.Faults(city)));
    }

    private static Entity First<T>(World world) => world.Having<T>()[0];

    private static Entity District(World world) => world.GetEntities(DistrictQueries.Shaped)[0];

    private static Vec2 InWater(World world) => world.All<WaterBody, Shape>()[0].Item2.Polygons[0].InnerPoint;

    private static Shape Square(Vec2 centre) => new([new Polygon(Bounds.Around(centre, 5).Corners(), [])]);

    private static void Put(World world, Entity entity, Vec2 centre) => world.Set(entity, new Outline(Square(centre).Polygons[0].Shell));

    private static void AddRoad(World world, Vec2 from, Vec2 to) =>
        world.Create(new Road(9999, RoadClass.Local, new(9998), new(9999), 9999, 7, IsBridge: true), new Centreline([from, to]));
}
