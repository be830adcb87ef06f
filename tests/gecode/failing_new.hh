// The test program's operator new, which can be made to fail.
#ifndef ERGON_TESTS_GECODE_FAILING_NEW_HH
#define ERGON_TESTS_GECODE_FAILING_NEW_HH

/// While it lives, this thread's allocation after `successes` more throws std::bad_alloc.
class FailingNew {
public:
  explicit FailingNew(long successes);
  FailingNew(const FailingNew &) = delete;
  FailingNew &operator=(const FailingNew &) = delete;
  ~FailingNew();
};

#endif
