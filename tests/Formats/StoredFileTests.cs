namespace Cityloom.Tests;

/// <summary>The files in Saved stand for what users have stored. They are never changed or made again.</summary>
public class StoredFileTests
{
    [Fact]
    public void A_file_of_format_1_still_opens_whole()
    {
        var city = CityFile.Load(Saved("format-1.city"));
        var figures = new CityStatistics(city);
        Assert.Equal(("Format One", 4, 11, 85_310.0), (city.Name, figures.Districts, figures.Roads, Math.Round(figures.Area)));
        Assert.Equal((5, 73, 73), (figures.Blocks, figures.Lots, figures.Buildings));
        Assert.Empty(Soundness.Faults(city));
    }

    [Fact]
    public void A_grown_file_of_format_1_still_opens_whole_and_grows_on()
    {
        var city = CityFile.Load(Saved("format-1-grown.city"), Cities.Bundled.Components);
        var (figures, parcels) = (new CityStatistics(city), city.World.All<Agents.Parcel>());
        Assert.Equal(("Grown One", 14, 30, 223, 1048), (city.Name, city.Year, figures.Roads, figures.Lots, figures.Population));
        Assert.Equal("suburbs 1@9 depth=150; agents 5", string.Join("; ", city.Settings.Grow));
        Assert.Equal("reserve 60 100,100", city.Settings.Steering.Single().ToString());
        var estates = city.World.GetChunks().Where(chunk => chunk.Types.ToArray().Any(type => type.Label?.Contains("estate") == true));
        Assert.Equal(1, estates.Sum(chunk => chunk.Count));

        // The agents go on from their own parcels, and do not take the city afresh.
        Assert.Empty(Soundness.Faults(city.Grow("agents", 5)));
        var later = city.World.All<Agents.Parcel>().Select(parcel => (parcel.Id, parcel.Year, parcel.Lot)).ToHashSet();
        Assert.InRange(parcels.Where(parcel => parcel.Lot is null).Share(parcel => later.Contains((parcel.Id, parcel.Year, null))), 0.8, 1);
    }

    [Fact]
    public void A_planned_file_of_format_1_still_opens_whole_with_its_pin()
    {
        var city = CityFile.Load(Saved("format-1-planned.city"));
        var figures = new CityStatistics(city);
        Assert.Equal(("Plan One", 6, 245, 1008, 5000), (city.Name, figures.Districts, figures.Roads, figures.Lots, figures.Population));
        Assert.Equal(
            SettingsJson.Write(Settings() with { Core = "mercantile" }).ToJsonString(), SettingsJson.Write(city.Settings).ToJsonString());
        Assert.Contains(city.World.All<Allocation>(), allocation => allocation.IsPinned);
        Assert.Empty(Soundness.Faults(city));
    }

    [Fact]
    public void A_history_file_of_format_1_still_opens_whole_and_grows_on_by_its_own_eras()
    {
        var city = CityFile.Load(Saved("format-1-history.city"));
        var figures = new CityStatistics(city);
        Assert.Equal(("History One", 1888, 76, 536), (city.Name, city.Year, figures.Roads, figures.Lots));

        var later = city.Grow("history", 2);
        Assert.Equal(1890, later.Year);
        Assert.Empty(Soundness.Faults(later));
    }

    [Fact]
    public void A_file_of_format_1_whose_model_has_its_uses_in_an_order_of_its_own_keeps_every_use_and_grows_on()
    {
        static string LotsByUse(CityLayout city) => string.Join(
            ", ", city.World.All<Lot>().CountBy(lot => city.Model[lot.Use].Name).Select(use => $"{use.Key} {use.Value}").Order());
        const string AsSaved = "cbd-outer 14, community-commerce 6, docks 12, estate 44, high-residential 18, middle-residential 35, "
            + "working-residential 69";
        var city = CityFile.Load(Saved("format-1-own-model.city"), Cities.Bundled.Components);
        Assert.Equal(AsSaved, LotsByUse(city));
        Assert.Equal(AsSaved, LotsByUse(city.Reopened()));

        string[] uses = [.. city.Model.Uses.Select(use => use.Name)];
        Assert.Empty(Soundness.Faults(city.Grow("agents", 1)));
        Assert.Equal(uses, city.Reopened().Model.Uses.Take(uses.Length).Select(use => use.Name));
    }

    [Fact]
    public void A_geojson_of_the_first_release_gives_its_settings_and_its_model_with_the_uses_in_their_order()
    {
        var settings = CitySettings.Load(Saved("own-model-1.geojson"));
        Assert.Equal(("Willow Crossing", 900, "placement"), (settings.Name, settings.Diameter, settings.Until));
        Assert.Equal(["docks", "zoo", "green-space"], Cities.Make(settings).Model.Uses.Take(3).Select(use => use.Name));
    }

    [Fact]
    public void Settings_of_format_1_still_make_their_city()
    {
        var city = Cities.Make(Settings());
        Assert.Equal(("Plan One", 1300, 5000), (city.Name, city.Settings.Diameter, new CityStatistics(city).Population));
    }

    [Fact]
    public void A_model_of_format_1_still_makes_its_city()
    {
        var city = Cities.Make(new CitySettings { Model = Saved("model-1.json"), Terrain = "flat", Diameter = 2000 });
        var docks = city.Sites().Where(site => site.Use.Name == "docks").ToList();
        Assert.NotEmpty(docks);
        Assert.All(docks, site => Assert.True(site.Point.X >= 0));
    }

    [Fact]
    public void A_history_of_format_1_still_makes_its_city()
    {
        var settings = new CitySettings { Method = "history", Terrain = "flat", Diameter = 700 };
        Assert.InRange(Cities.Make(settings.With("history.eras", Saved("history-1.json"))).Year, 1861, 1890);
    }

    private static CitySettings Settings() => SettingsJson.Read(JsonInput.Parse(File.ReadAllText(Saved("settings-1.json")), "settings"));

    private static string Saved(string name) => Path.Join(AppContext.BaseDirectory, "Formats", "Saved", name);
}
