namespace Cityloom.Tests;

public class CopyAndScheduleTests
{
    [Fact]
    public void A_world_copied_back_has_its_old_entities_handles_and_order()
    {
        var (world, copy) = (new World(), new World());
        Entity first = world.Create(1), gone = world.Create(2), third = world.Create(3, "c");
        world.Destroy(gone);
        copy.CopyFrom(world);
        var next = world.Create(4.0);
        world.Set(first, 10);
        world.Destroy(third);

        world.CopyFrom(copy);
        Assert.Equal([1, 3], world.All<int>());
        Assert.Equal(("c", false, 2), (world.Get<string>(third), world.IsAlive(next), world.GetChunks().Length));
        Assert.Equal(next, world.Create(4.0));
        world.Set(first, 11);
        Assert.Equal(1, copy.Get<int>(first));
    }

    [Fact]
    public void A_duplicate_has_the_same_components_and_a_life_of_its_own()
    {
        var world = new World();
        var original = world.Create(7, "seven");
        var duplicate = world.Duplicate(original);
        world.Destroy(original);
        Assert.Equal([7, "seven"], world.GetAllComponents(duplicate));
    }

    [Fact]
    public void Labels_tell_components_of_one_type_apart()
    {
        ComponentType one = ComponentType.Labelled<int>("one"), other = ComponentType.Labelled<int>("other");
        var chunk = new World().CreateMany(2, one, other);
        chunk.SetBoxed(other, 1, 5);
        Assert.Equal((0, 5), ((int)chunk.GetBoxed(one, 1), (int)chunk.GetBoxed(ComponentType.Labelled<int>("other"), 1)));
        Assert.False(chunk.Has<int>());
        Assert.Same(ComponentType.Of<int>(), ComponentType.Of(5.GetType()));
    }

    [Fact]
    public void Systems_and_stages_are_inserted_replaced_and_removed_by_their_places()
    {
        var ran = new List<string>();
        Note Says(string word) => new(ran, word);
        var schedule = new Schedule<int>().Once("a", Says("a0"), Says("a1"), Says("a2")).Once("b", Says("b")).Once("c", Says("c"));
        schedule["a"].Replace(1, Says("new"));
        schedule["a"].RemoveAt(0);
        schedule.Step(0);
        schedule.After("a", "next", Says("next")).Remove("b");
        schedule.Remove("a");
        while (schedule.Step(0) is not null)
            Assert.NotEmpty(ran);
        Assert.Equal(["new", "a2", "next", "c"], ran);
    }

    private sealed class Note(List<string> ran, string word) : BaseSystem<object, int>(null)
    {
        public override void Update(in int state) => ran.Add(word);
    }
}
