namespace Cityloom.Tests;

/// <summary>Edits of standing lots and buildings.</summary>
public class LotEditTests
{
    public static TheoryData<string> Methods => [.. Cities.Methods];

    [Fact]
    public void Height_and_people_follow_the_floors_and_go_and_come_back_with_the_building()
    {
        var town = DrawnTown.TwoSquares();
        var lot = town.Home(50, 15);
        var house = town.Editor.BuildingsOn(lot).Single();
        var before = town.World.Get<Building>(house);
        var outline = town.World.Get<Outline>(house);
        (int, int) People() => (town.World.Get<Lot>(lot).Population, town.World.Get<Appraisal>(lot).Occupants);

        town.Editor.SetFloors(house, 3 * before.Floors);
        Assert.Equal(3 * before.Height, town.World.Get<Building>(house).Height, tolerance: 0.01);
        Assert.Equal((18, 18), People());
        town.Editor.RemoveBuilding(house);
        town.Editor.Commit();
        Assert.Equal((0, 0), People());
        Assert.Empty(town.Editor.BuildingsOn(lot));

        // The lot remembers across saving.
        var city = town.City.Reopened();
        var editor = new CityEditor(city);
        editor.RebuildLot(editor.Find(before.Lot).Value);
        editor.Commit();
        var (again, footprint) = city.World.All<Building, Outline>().Single();
        Assert.Equal((before.Id + 1, 3 * before.Floors, 18), (again.Id, again.Floors, city.Population()));
        Assert.Equal(outline.Points, footprint.Points);
    }

    [Fact]
    public void Neighbouring_lots_merge_with_their_buildings_and_people_and_others_do_not()
    {
        var town = DrawnTown.OneStreet();
        Entity[] lots = [town.Home(10, 15), town.Home(30, 15), town.Home(50, 15), town.Home(30, -15)];
        byte[] before = town.City.Bytes();
        Assert.Null(town.Editor.MergeLots(lots[0], lots[2]));
        Assert.Null(town.Editor.MergeLots(lots[1], lots[3]));
        Assert.Equal(before, town.City.Bytes());

        Assert.Equal(lots[1], town.Editor.MergeLots(lots[1], lots[0]));
        town.Editor.Commit();
        Assert.Equal(new Bounds(0, 5.5, 40, 35.5), town.BoundsOf(lots[1]));
        Assert.Equal(new Vec2(20, 5.5), PlaceKeys.OfLot(town.World.Get<Outline>(lots[1]).Points).Snapped(perMetre: 10));
        Assert.Equal((12, 2), (town.World.Get<Lot>(lots[1]).Population, town.Editor.BuildingsOn(lots[1]).Count));
        Assert.False(town.World.IsAlive(lots[0]));
        Assert.Empty(MixedEdits.Faults(town.City));
    }

    [Theory, MemberData(nameof(Methods))]
    public void Every_lot_converted_to_its_own_use_or_razed_and_rebuilt_is_what_it_was(string method)
    {
        var city = MixedEdits.Town(method);
        var world = city.World;
        var editor = new CityEditor(city);
        var built = Array.FindAll(world.Having<Lot>(), lot => editor.BuildingsOn(lot).Count > 0);
        List<(Lot, Building, Outline)> Picture() =>
        [
            .. from lot in built
               from building in editor.BuildingsOn(lot).OrderBy(building => world.Get<Outline>(building).Area)
               select (world.Get<Lot>(lot), world.Get<Building>(building) with { Id = 0 }, world.Get<Outline>(building)),
        ];
        var before = Picture();
        int people = city.Population();
        Assert.Empty(SoundnessCheck.Faults(city));

        foreach (var lot in world.Having<Lot>())
            editor.ConvertLot(lot, new LotPlan(city.Model[world.Get<Lot>(lot).Use]));
        editor.Commit();
        Assert.Equal(before, Picture());
        Assert.InRange(city.Population(), people, 1.01 * people);

        Array.ForEach(world.Having<Building>(), editor.RemoveBuilding);
        Assert.Equal(0, city.Population());
        Array.ForEach(world.Having<Lot>(), editor.RebuildLot);
        editor.Commit();
        Assert.Equal(before, Picture());
    }

    [Theory, InlineData(Belt.Core), InlineData(Belt.Inner), InlineData(Belt.Outskirts)]
    public void A_lot_that_takes_another_use_stays_in_its_belt(Belt belt)
    {
        var town = DrawnTown.TwoSquares();
        var shops = town.City.Model["community-commerce"];
        Entity[] lots = [town.Home(30, 15), town.Home(70, 15)];
        town.Editor.ConvertLot(lots[0], new LotPlan(town.City.Model["middle-residential"]) { Belt = belt });
        town.Editor.ConvertLot(lots[0], new LotPlan(shops));
        town.Editor.ConvertLot(lots[1], new LotPlan(shops) { Belt = belt });
        Assert.Equal(town.World.Get<Lot>(lots[1]).Kind, town.World.Get<Lot>(lots[0]).Kind);
    }

    [Fact]
    public void Nobody_lives_on_a_lot_that_is_too_small_for_a_house()
    {
        var town = DrawnTown.TwoSquares();
        var lot = town.Editor.AddLot(new Vec2(50, 15), new LotPlan(town.City.Model["middle-residential"]) { Density = 900 }, 3.5, 40).Value;
        town.Editor.Commit();
        Assert.Empty(town.Editor.BuildingsOn(lot));
        Assert.Equal((0, 0), (town.World.Get<Lot>(lot).Population, town.World.Get<Appraisal>(lot).Occupants));
    }

    [Theory, InlineData(true, 1), InlineData(false, 0)]
    public void A_removed_lot_leaves_cleared_land_unless_the_editor_is_told_otherwise(bool marks, int expected)
    {
        var town = DrawnTown.TwoSquares();
        town.Editor.MarksClearedLand = marks;
        town.Editor.RemoveLot(town.Home(50, 15));
        Assert.Equal(expected, town.World.Count<ClearedLand>());
    }

    [Fact]
    public void Bad_figures_and_handles_are_refused_before_anything_changes()
    {
        var town = DrawnTown.TwoSquares();
        var editor = town.Editor;
        var gone = town.Home(20, 15);
        var lot = town.Home(50, 15);
        var road = town.RoadAt(0, 50);
        var house = editor.BuildingsOn(lot).Single();
        var use = town.City.Model["middle-residential"];
        var nowhere = new Vec2(double.NaN, 0);
        editor.RemoveLot(gone);
        byte[] before = town.City.Bytes();
        (string Says, Action Edit)[] cases =
        [
            ("from 0 to 1,", () => _ = new LotPlan(use) { Tallness = 1.01 }),
            ("NaN", () => _ = new LotPlan(use) { Tallness = double.NaN }),
            ("from 0 to 100,000", () => _ = new LotPlan(use) { Density = -1 }),
            ("value", () => _ = new LotPlan(use) { Value = double.PositiveInfinity }),
            ("year", () => _ = new LotPlan(use) { Year = int.MaxValue }),
            ("Core, Inner, Outskirts", () => _ = new LotPlan(use) { Belt = (Belt)3 }),
            ("from 2 to 40", () => editor.ChangeRoad(road, RoadClass.Arterial, double.NaN)),
            ("from 2 to 40", () => editor.ChangeRoad(road, width: 41)),
            ("no RoadClass", () => editor.ChangeRoad(road, (RoadClass)4)),
            ("from 1 to 200", () => editor.SetFloors(house, 0)),
            ("year", () => editor.AddRoad([new(0, 0), new(0, -50)], RoadClass.Local, int.MinValue)),
            ("reach", () => editor.LotsNear(default, -1)),
            ("reach", () => editor.RoadsNear(default, double.NaN)),
            ("1,000 km", () => editor.NearestRoad(nowhere, 10)),
            ("1,000 km", () => editor.IsBuildable(nowhere)),
            ("1,000 km", () => editor.DistrictAt(new Vec2(0, 1e7))),
            ("1,000 km", () => editor.AddLot(nowhere, new LotPlan(use), 20, 30)),
            ("1,000 km", () => editor.AddDistrict([new(0, 0), new(9, 0), nowhere], use)),
            ("depth", () => editor.AddLot(default, new LotPlan(use), 20, double.NaN)),
            ("toll", () => editor.FindRoute(default, new Vec2(200, 200), RoadClass.Local, _ => double.NaN)),
            ("from 2 to", () => editor.MergeLots(lot, lot)),
            ("is no Lot", () => editor.MergeLots(lot, road)),
            ("is no Road", () => editor.RemoveRoad(lot)),
            ("is no Building", () => editor.RemoveBuilding(lot)),
            ("is no District", () => editor.ConvertDistrict(lot, use)),
            ("is gone", () => editor.RebuildLot(gone)),
            ("is gone", () => editor.RemoveLot(default)),
        ];
        Assert.All(cases, one => Assert.Contains(one.Says, Assert.ThrowsAny<ArgumentException>(one.Edit).Message));
        Assert.Equal(before, town.City.Bytes());
    }
}
