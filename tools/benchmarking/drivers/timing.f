!     Times EVALUATE, of tree.f or loop.f, as amplitudes_benchmark times
!     ours: the fastest of ten rounds through all points, in CPU time.
!     Reads the counts of legs and points, then each point's scale and
!     momenta. The form is fixed because MG5_aMC's makefiles expect it.
      program timing
      implicit none
      integer, parameter :: rounds = 10, warm_up_passes = 10
      real(8), parameter :: seconds = 0.2d0
      real(8), allocatable :: scales(:), momenta(:,:,:), values(:,:)
      real(8) :: fastest
      integer :: input, legs, points, passes, i

      open(newunit=input, file='points.txt', status='old')
      read(input, *) legs, points
      allocate(scales(points), momenta(0:3,legs,points))
      allocate(values(4,points))
      read(input, *) (scales(i), momenta(:,:,i), i = 1, points)
      call setpara('param_card.dat')

!     The first calls are slower: they find the helicities that vanish.
      fastest = round(warm_up_passes)
      passes = 1
      do while (round(passes) < 0.7d0 * seconds / rounds)
        passes = 2 * passes
      end do
      fastest = huge(fastest)
      do i = 1, rounds
        fastest = min(fastest, round(passes))
      end do

      write(*, '(a, 4es25.16e3)') ('VALUES', values(:,i), i = 1, points)
      write(*, *) 'MICROSECONDS', 1d6 * fastest / (passes * points)

      contains

      real(8) function round(count)
      integer, intent(in) :: count
      real(8) :: start, finish
      integer :: pass, point
      call cpu_time(start)
      do pass = 1, count
        do point = 1, points
          call evaluate(momenta(:,:,point), scales(point),
     &                  values(:,point))
        end do
      end do
      call cpu_time(finish)
      round = finish - start
      end function

      end program
