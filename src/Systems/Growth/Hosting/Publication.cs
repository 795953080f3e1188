namespace Cityloom.Systems;

/// <summary>The work of an <see cref="IPublishingSystem"/>: written when it is wanted, and taken back if nobody built on it.</summary>
/// <remarks>So looking at a city never changes how it grows, and whatever is done to it lasts.</remarks>
internal sealed class Publication(CityLayout city, HostedGrowth[] growths)
{
    /// <summary>Has the system that changed the city last write its work, unless it has done so.</summary>
    /// <returns>False if there was nothing to publish.</returns>
    public bool Publish()
    {
        string last = GrowthHost.StateOf(city).Name;
        var growth = Array.Find(growths, one => one.Kind.Name == last);
        if (growth?.System is not IPublishingSystem publisher || city.Unpublished is not null)
            return false;

        city.Unpublished = CopyOfWorld();
        var editor = new CityEditor(city, isGrowing: true) { MarksClearedLand = false };
        PluginContext.Guard(growth.Assembly, $"to publish {last}", () => publisher.Publish(editor));
        editor.Commit();
        return true;
    }

    /// <summary>Publishes for other systems to see. <see cref="EndShowing"/> must follow their turn.</summary>
    public void Show()
    {
        Publish();
        if (city.Unpublished is not null)
            city.AsShown ??= CopyOfWorld();
    }

    /// <summary>Lets the published work stand if the world has been changed since it was shown.</summary>
    public void EndShowing()
    {
        if (city.AsShown is { } shown && !city.World.IsAsCopied(shown))
            city.SettleGrowth();
        city.AsShown = null;
    }

    public void TakeBack()
    {
        if (city.Unpublished is { } unpublished)
            city.World.CopyFrom(unpublished);
        city.Unpublished = null;
    }

    private World CopyOfWorld()
    {
        var copy = new World();
        copy.CopyFrom(city.World);
        return copy;
    }
}
