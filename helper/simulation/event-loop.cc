// SPDX-License-Identifier: GPL-2.0-only

#include "event-loop.h"

#include "model/supply/propagation.h"
#include "model/support/interruption.h"
#include "model/support/message.h"

#include "ns3/global-value.h"
#include "ns3/object-factory.h"
#include "ns3/scheduler.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <exception>
#include <memory>

namespace ns3::supply
{
namespace
{
constexpr uint32_t EVENTS_PER_QUESTION = 4096;

/// One call of RunFor(). The scheduler cannot be given it, since the simulator creates that itself.
struct LoopStretch
{
    explicit LoopStretch(const std::function<bool()>& question)
        : goOn(question)
    {
        current = this;
    }

    ~LoopStretch()
    {
        current = nullptr;
    }

    static inline LoopStretch* current = nullptr;
    const std::function<bool()>& goOn;
    bool stopped{false};
};

/// The configured scheduler, with a look at whether to stop between events. An event of our own
/// could not do that, because any span of simulated time may hold any number of others.
class WatchfulScheduler : public Scheduler
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::SupplyWatchfulScheduler")
                                .SetParent<Scheduler>()
                                .SetGroupName("SupplyRouting")
                                .AddConstructor<WatchfulScheduler>();
        return tid;
    }

    WatchfulScheduler()
    {
        StringValue type;
        GlobalValue::GetValueByName("SchedulerType", type);
        m_inner = ObjectFactory(type.Get()).Create<Scheduler>();
    }

    void Insert(const Event& event) override
    {
        m_inner->Insert(event);
    }

    bool IsEmpty() const override
    {
        return m_inner->IsEmpty();
    }

    Event PeekNext() const override
    {
        return m_inner->PeekNext();
    }

    void Remove(const Event& event) override
    {
        m_inner->Remove(event);
    }

    Event RemoveNext() override
    {
        LoopStretch* stretch = LoopStretch::current;
        if (stretch && ShouldStop(*stretch))
        {
            stretch->stopped = true;
            Simulator::Stop();
        }
        return m_inner->RemoveNext();
    }

  private:
    /// A signal is cheap to look for, whereas the question may reach a user's callback.
    bool ShouldStop(const LoopStretch& stretch)
    {
        if (IsInterrupted())
        {
            return true;
        }
        ++m_events;
        return m_events % EVENTS_PER_QUESTION == 0 && !stretch.goOn();
    }

    Ptr<Scheduler> m_inner;
    uint32_t m_events{0};
};
} // namespace

EventLoop::EventLoop(std::function<bool()> goOn)
    : m_goOn(std::move(goOn))
{
    ObjectFactory factory;
    factory.SetTypeId(WatchfulScheduler::GetTypeId());
    Simulator::SetScheduler(factory);
}

bool
EventLoop::IsRunningOut()
{
    return Simulator::Now().GetTimeStep() > INT64_MAX / 4;
}

void
EventLoop::RunFor(const Time& time) const
{
    // The last quarter is for the timers that are set during this stretch.
    const int64_t left = INT64_MAX / 4 * 3 - Simulator::Now().GetTimeStep();
    Require(
        time.GetTimeStep() >= 0 && time.GetTimeStep() <= left,
        "the simulator's clock would overflow; the hold-up, boot or settling times are too long");
    const Time end = Simulator::Now() + time;
    LoopStretch stretch(m_goOn);
    std::exception_ptr error;
    const std::unique_ptr<Propagation, void (*)(Propagation*)> propagation(
        &Propagation::Get(),
        [](Propagation* own) { own->KeepErrorIn(nullptr); });
    propagation->KeepErrorIn(&error);
    Simulator::Stop(time);
    try
    {
        // Run() also returns for a script's own Simulator::Stop().
        do
        {
            Simulator::Run();
        } while (Simulator::Now() < end && !stretch.stopped && !error);
        if (error)
        {
            std::rethrow_exception(error);
        }
    }
    catch (const Error&)
    {
        // A solver that is interrupted while it reroutes a flow ends with an error.
        if (!IsInterrupted())
        {
            throw;
        }
    }
    if (stretch.stopped || IsInterrupted())
    {
        throw Interrupted();
    }
}
} // namespace ns3::supply
