!     The tree, and the finite part and poles of the loop as an amplitude
!     file normalises them. ${prefix} stands for MadLoop's name prefix.
      subroutine evaluate(momenta, scale, values)
      implicit none
      real(8) :: momenta(0:3,*), scale, values(4)
      include 'coupl.inc'
!     MadLoop wants a column for each coupling order; the first is the sum.
      integer, parameter :: most_orders = 16
      real(8), parameter :: pi = acos(-1d0), default_accuracy = -1
      real(8) :: terms(0:3,0:most_orders), accuracy(0:most_orders)
      integer :: status
      mu_r = scale
      call update_as_param()
      call ${prefix}sloopmatrix_thres(momenta, terms, default_accuracy,
     &                                accuracy, status)
      values(1) = terms(0,0)
      values(2:4) = terms(1:3,0) / (terms(0,0) * g**2 / (8 * pi**2))
      end subroutine
