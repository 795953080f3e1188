namespace Cityloom.Tests;

/// <summary>Random mixes of all the edits, on cities of each method.</summary>
public class MixedEditTests
{
    /// <summary>The edits are within so many metres of a place.</summary>
    private const double Reach = 100;

    public static TheoryData<string> Methods => [.. Cities.Methods];

    [Theory, MemberData(nameof(Methods))]
    public void Any_mix_of_edits_is_sound_and_local_and_uses_no_id_twice(string method)
    {
        var city = MixedEdits.Town(method);
        var world = city.World;
        var editor = new CityEditor(city);
        var random = new SeededRandom(3, method);
        var ids = new IdHistory();
        int watched = 0;
        for (int round = 0; round < 6; round++)
        {
            ids.Record(city);
            var centre = Vec2.FromAngle(random.NextAngle()) * random.Between(250, 500);
            var far = FarFrom(centre, editor).ToDictionary(entity => entity, world.GetAllComponents);
            MixedEdits.Around(editor, random, centre, Reach, count: 15);
            Assert.DoesNotContain(far, one => !world.IsAlive(one.Key) || !world.GetAllComponents(one.Key).SequenceEqual(one.Value));
            watched += far.Count;
        }
        Assert.InRange(watched, 100, int.MaxValue);
        ids.Record(city);
        Assert.Empty(ids.Faults);
        Assert.Empty(MixedEdits.Faults(city));

        // The editor's indices have kept up.
        Assert.All(world.Having<Lot>(), lot => Assert.Equal(lot, editor.Find(world.Get<Lot>(lot).Id)));
        Assert.All(world.Having<Block>(), block => Assert.Equal(block, editor.Find(world.Get<Block>(block).Id)));
        Assert.All(world.Having<Building>(), one => Assert.Equal(one, editor.FindBuilding(world.Get<Building>(one).Id)));
        Assert.All(world.Having<Road>(), road => Assert.Equal(road, editor.FindRoad(world.Get<Road>(road).Id)));
        Assert.All(world.Having<Junction>(), one => Assert.Equal(one, editor.Find(world.Get<Junction>(one).Id)));
        Assert.All(world.Having<District>(), one => Assert.Equal(one, editor.FindDistrict(world.Get<District>(one).Turn)));
    }

    [Theory, MemberData(nameof(Methods))]
    public void Any_mix_of_edits_between_stages_and_years_gives_a_sound_city(string method)
    {
        var simulation = new Simulation(new CitySettings { Method = method, Diameter = 900, Seed = 4 }, extensions: Cities.Bundled);
        var random = new SeededRandom(4, method);
        var ids = new IdHistory();
        string stage = null;
        while (simulation.Step())
        {
            if (simulation.NextStage == stage && simulation.City.Steps % 200 != 0)
                continue;
            stage = simulation.NextStage;
            MixedEdits.Around(new CityEditor(simulation.City), random, default, reach: 400, count: 10);
            ids.Record(simulation.City);
        }
        Assert.Empty(ids.Faults);
        Assert.Empty(MixedEdits.Faults(simulation.City));
    }

    [Fact]
    public void Things_are_found_by_id_as_they_come_and_go()
    {
        var town = DrawnTown.TwoSquares();
        var editor = town.Editor;
        var next = town.World.First<NextIds>().Value;
        Entity?[] Found() =>
        [
            editor.Find(new LotId(next.Lot)), editor.FindBuilding(next.Building), editor.FindRoad(next.Road),
            editor.Find(new JunctionId(next.Junction)), editor.Find(new BlockId(next.Block)),
        ];
        Assert.All(Found(), Assert.Null);
        Assert.Null(editor.FindDistrict(next.District));

        editor.AddRoad([new(200, 0), new(200, 200)], RoadClass.Local);
        town.Home(215, 100);
        Assert.All(Found(), found => Assert.NotNull(found));
        editor.RemoveRoad(town.RoadAt(200, 100));
        editor.Commit();
        Assert.All(Found(), Assert.Null);
        var district = editor.AddDistrict(Bounds.Around(default, 50).Corners(), town.City.Model.Uses[0]);
        Assert.Equal(district.Value, editor.FindDistrict(next.District));
    }

    /// <summary>The roads that no edit can reach, and the blocks along none of the others, with their lots and buildings.</summary>
    private static IEnumerable<Entity> FarFrom(Vec2 centre, CityEditor editor)
    {
        // An edit takes a road up to 100 m from its place, and may add one of 150 m, which may be 40 m wide.
        var world = editor.City.World;
        var chosen = editor.RoadsNear(centre, Reach + 100).SelectMany(road => world.Get<Centreline>(road).Points);
        var touched = Bounds.Of([.. chosen, .. Bounds.Around(centre, Reach).Corners()]).Grown(150 + 60);
        var blocks = Array.FindAll(world.Having<Block>(), block => !world.Get<Shape>(block).Bounds.Overlaps(touched));
        var ids = blocks.Select(block => world.Get<Block>(block).Id).ToHashSet();
        var lots = Array.FindAll(world.Having<Lot>(), lot => ids.Contains(world.Get<Lot>(lot).Block));
        var roads = world.Having<Road>().Where(road => !Bounds.Of(world.Get<Centreline>(road).Points).Overlaps(touched));
        return [.. roads, .. blocks, .. lots, .. lots.SelectMany(editor.BuildingsOn)];
    }
}
