using Cityloom.Viewer;

namespace Cityloom.Tests;

public class StoredComponentTests
{
    private static readonly Survey Sample = new(
        -3, 0.25, "naïve\n\"text\"", DayOfWeek.Friday, new(1, 2), [[new(3, 4)], [], null], null, 7, new(9));

    [Fact]
    public void An_added_component_is_read_back_field_for_field()
    {
        var read = CityFile.Read(new MemoryStream(Surveyed().Bytes()), components: [typeof(Survey), typeof(Flagged)]);
        var (survey, lot) = read.World.All<Survey, Lot>().Single();
        Assert.Equal(Sample with { Lines = null }, survey with { Lines = null });
        Assert.Equal(Sample.Lines, survey.Lines);
        Assert.Equal((0, 2), (lot.Id.Value, read.World.Count<Flagged>()));
    }

    [Fact]
    public void Without_its_plug_in_a_component_is_shown_and_saved_again_to_the_byte()
    {
        var city = Surveyed();
        var kept = CityFile.Read(new MemoryStream(city.Bytes()));
        Assert.Equal(0, kept.World.Count<Survey>());
        Assert.Equal(city.Bytes(), kept.Bytes());

        var probe = new Probe(city.World.All<Survey, Outline>()[0].Item2.Centre, 0);
        IReadOnlyList<(string, string)> Shown(CityLayout one, string name) => Inspection.At(one, probe, Render.CityMap.Of(one).Scene)
            .SelectMany(finding => finding.Components).Single(component => component.Name == name).Fields;
        Assert.Contains(("Depth", "0.25"), Shown(city, "Survey"));
        Assert.Contains(("Depth", "0.25"), Shown(kept, "tests.survey (kept)"));
        Assert.Contains(("    Y", "2"), Shown(kept, "tests.survey (kept)"));
    }

    [Fact]
    public void A_kept_component_stays_with_its_entity_while_another_system_grows_the_city()
    {
        var grown = CityFile.Read(new MemoryStream(Surveyed().Bytes())).Grow("agents", 3);
        var read = CityFile.Read(new MemoryStream(grown.Bytes()), components: [typeof(Survey)]);
        Assert.Equal((0, Sample.Note), read.World.All<Lot, Survey>().Select(found => (found.Item1.Id.Value, found.Item2.Note)).Single());
    }

    [Fact]
    public void A_plug_in_may_add_and_drop_fields_but_not_change_their_types()
    {
        byte[] saved = Surveyed().Bytes();
        Assert.Equal(new Later(0, 0.25), CityFile.Read(new MemoryStream(saved), components: [typeof(Later)]).World.All<Later>().Single());
        var error = Assert.Throws<InputException>(() => CityFile.Read(new MemoryStream(saved), components: [typeof(Retyped)]));
        Assert.Contains("'tests.survey' does not fit Cityloom.Tests's: a double is now a Int32", error.Message);
    }

    [Fact]
    public void A_field_that_cannot_be_stored_is_named()
    {
        var city = new Simulation(new CitySettings()).City;
        var entity = city.World.Create(new Linked(default));
        Assert.Contains("Linked.Other is an entity's handle", Assert.Throws<NotSupportedException>(() => city.Bytes()).Message);
        city.World.Remove<Linked>(entity);
        Assert.Equal(1, city.Reopened().World.Size);
        city.World.Add(entity, (Name: 1, Items: new List<int>()));
        Assert.Contains("Item2 is a List", Assert.Throws<NotSupportedException>(() => city.Bytes()).Message);
    }

    [Fact]
    public void Growth_refuses_a_city_that_was_opened_without_its_components()
    {
        var city = Cities.Make(new CitySettings { Method = "agents", Diameter = 600, Steps = 5 });
        var unread = CityFile.Read(new MemoryStream(city.Bytes()));
        Assert.Contains("Pass Extensions.Components", Assert.Throws<ArgumentException>(() => unread.Grow("agents", 1)).Message);
    }

    [Theory]
    [InlineData("{A:int")]
    [InlineData("{A:int}}")]
    [InlineData("{A:entity}")]
    [InlineData("[int")]
    [InlineData("")]
    [InlineData("?????????????????????????????????????????????????????????????????int")]
    public void A_malformed_form_is_damage(string form) => Assert.Throws<InvalidDataException>(() => StoredForm.Parse(form));

    private static CityLayout Surveyed()
    {
        var city = Cities.Make(new CitySettings { Diameter = 1000, Terrain = "flat" });
        city.World.Add(city.World.Having<Lot>()[0], Sample, new Flagged());
        city.World.Create(new Flagged());
        return city;
    }

    [Stored("tests.survey")]
    private record struct Survey(
        long Count, double Depth, string Note, DayOfWeek Day, Vec2 At, Vec2[][] Lines, float? None, byte? Some, LotId Lot);

    [Stored("tests.survey")]
    private record struct Later(int Added, double Depth);

    [Stored("tests.survey")]
    private record struct Retyped(int Depth);

    private record struct Flagged;

    private record struct Linked(Entity Other);
}
