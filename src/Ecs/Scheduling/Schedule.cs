namespace Cityloom.Ecs;

/// <summary>Stages in order, with a cursor: a step runs one stage once, or one round of a stage that repeats.</summary>
public sealed class Schedule<T>
{
    private readonly List<Group<T>> stages = [];
    private readonly List<Func<bool>?> conditions = [];
    private int cursor;

    /// <summary>The stages, in running order.</summary>
    public IReadOnlyList<Group<T>> Stages => stages;

    /// <summary>The place in <see cref="Stages"/> of the one that the next step runs; their count when none is left.</summary>
    public int Position
    {
        get
        {
            while (cursor < stages.Count && conditions[cursor]?.Invoke() == false)
                cursor++;
            return cursor;
        }
    }

    /// <summary>The stage with this name.</summary>
    public Group<T> this[string name] => stages[IndexOf(name)];

    /// <summary>The place of a stage in <see cref="Stages"/>.</summary>
    public int IndexOf(string name)
    {
        for (int index = 0; index < stages.Count; index++)
        {
            if (stages[index].Name == name)
                return index;
        }
        for (int index = 0; index < stages.Count; index++)
        {
            if (stages[index].Aliases.Contains(name))
                return index;
        }

        throw new KeyNotFoundException($"No stage is named '{name}'. The stages are {string.Join(", ", stages.Select(s => s.Name))}.");
    }

    /// <summary>Adds a stage that takes one step.</summary>
    public Schedule<T> Once(string name, params ReadOnlySpan<ISystem<T>> systems) => Add(stages.Count, new(name, systems), null);

    /// <summary>Adds a stage that takes a step for as long as a condition holds.</summary>
    public Schedule<T> While(string name, Func<bool> condition, params ReadOnlySpan<ISystem<T>> systems) =>
        Add(stages.Count, new(name, systems), condition);

    /// <summary>Adds a stage that takes one step, just after another.</summary>
    public Schedule<T> After(string earlier, string name, params ReadOnlySpan<ISystem<T>> systems) =>
        Add(IndexOf(earlier) + 1, new(name, systems), null);

    /// <summary>Takes a stage out.</summary>
    public void Remove(string name)
    {
        int index = IndexOf(name);
        stages.RemoveAt(index);
        conditions.RemoveAt(index);
        cursor -= index < cursor ? 1 : 0;
    }

    /// <summary>Moves the cursor on to a stage, and leaves undone what lies before it.</summary>
    internal void SkipTo(string name) => cursor = Math.Max(cursor, IndexOf(name));

    /// <summary>Runs one step and gives the stage that it ran, or null if none was left.</summary>
    public Group<T>? Step(in T state)
    {
        if (Position == stages.Count)
            return null;
        var stage = stages[cursor];
        stage.Update(state);
        if (conditions[cursor] is null)
            cursor++;
        return stage;
    }

    private Schedule<T> Add(int index, Group<T> stage, Func<bool>? condition)
    {
        if (stages.Exists(other => other.Name == stage.Name))
            throw new ArgumentException($"There is already a stage named '{stage.Name}'.", nameof(stage));
        stages.Insert(index, stage);
        conditions.Insert(index, condition);
        cursor += index < cursor ? 1 : 0;
        return this;
    }
}
